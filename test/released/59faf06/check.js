// What these pages share. Each sets `window.finished` to a promise that rejects if the page did not work.
window.check = {
  equal(actual, expected, what) {
    const [got, wanted] = [actual, expected].map((value) => JSON.stringify(value));
    if (got !== wanted) throw new Error(`${what}: got ${got}, wanted ${wanted}`);
  },

  async pixels(blob) {
    const image = await createImageBitmap(blob);
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    return context.getImageData(0, 0, image.width, image.height);
  },

  /** Each spot is x, y, and the colour that an export must have there, as "r,g,b,a". */
  async shows(element, ...spots) {
    const { data, width } = await this.pixels(await element.toBlob());
    for (const [x, y, color] of spots) {
      const at = 4 * (y * width + x);
      this.equal(data.subarray(at, at + 4).join(), color, `<${element.localName}> at ${x},${y}`);
    }
  },

  event: (target, type) => new Promise((resolve) => target.addEventListener(type, resolve, { once: true })),
};
