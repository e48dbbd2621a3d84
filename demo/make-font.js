const [CELL, COLUMNS, SIZE] = [96, 10, 64];

/** Draws the ASCII characters in gold on a canvas, and gives the URL of a BMFont file for them. */
export async function makeFont() {
  const context = new OffscreenCanvas(COLUMNS * CELL, COLUMNS * CELL).getContext('2d');
  const gold = context.createLinearGradient(0, 22, 0, 70);
  gold.addColorStop(0, '#fffbe8');
  gold.addColorStop(1, '#ffb347');
  Object.assign(context, {
    font: `800 ${SIZE}px system-ui`,
    fillStyle: gold,
    strokeStyle: '#1c0f33',
    lineWidth: 10,
    lineJoin: 'round',
  });
  const chars = Array.from({ length: 95 }, (_, i) => {
    const [letter, x, y] = [String.fromCharCode(32 + i), CELL * (i % COLUMNS), CELL * Math.floor(i / COLUMNS)];
    context.setTransform(1, 0, 0, 1, x, y);
    context.strokeText(letter, 12, 68);
    context.fillText(letter, 12, 68);
    return {
      id: 32 + i,
      x,
      y,
      width: CELL,
      height: CELL,
      xoffset: -12,
      yoffset: -8,
      xadvance: context.measureText(letter).width + 2,
    };
  });
  const pages = [URL.createObjectURL(await context.canvas.convertToBlob())];
  return URL.createObjectURL(
    new Blob([JSON.stringify({ info: { size: SIZE }, common: { lineHeight: 78 }, pages, chars })]),
  );
}
