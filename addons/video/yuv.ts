// Encoders take brightness at full resolution and colour at half. Given RGB, a browser converts it, but Firefox then does
// so by one standard and labels it as another, which shifts every colour. So the conversion is done here.

/** BT.709 in the range 16 to 235, which every player assumes. */
export const COLOR_SPACE = { primaries: 'bt709', transfer: 'bt709', matrix: 'bt709', fullRange: false } as const;

const [RED_SHARE, GREEN_SHARE, BLUE_SHARE] = [0.2126, 0.7152, 0.0722];
const LUMA_SCALE = 219 / 255;
const BLUE_SCALE = 112 / 255 / (1 - BLUE_SHARE);
const RED_SCALE = 112 / 255 / (1 - RED_SHARE);

/** Opaque pixels with even sides as I420: a plane of brightness, then planes of blue and red differences for each 2×2 block. */
export function toI420({ data, width, height }: ImageData): Uint8Array {
  const [columns, rows] = [width / 2, height / 2];
  const bluePlane = width * height;
  const redPlane = bluePlane + columns * rows;
  const planes = new Uint8Array(redPlane + columns * rows);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      let blue = 0;
      let red = 0;
      for (let corner = 0; corner < 4; corner++) {
        const x = 2 * column + (corner & 1);
        const y = 2 * row + (corner >> 1);
        const at = 4 * (y * width + x);
        const luma = RED_SHARE * data[at] + GREEN_SHARE * data[at + 1] + BLUE_SHARE * data[at + 2];
        planes[y * width + x] = Math.round(16 + LUMA_SCALE * luma);
        blue += data[at + 2] - luma;
        red += data[at] - luma;
      }
      planes[bluePlane + row * columns + column] = Math.round(128 + (BLUE_SCALE * blue) / 4);
      planes[redPlane + row * columns + column] = Math.round(128 + (RED_SCALE * red) / 4);
    }
  }
  return planes;
}
