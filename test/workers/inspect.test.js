import { inspectImage } from '../../dist/modules/workers/images/inspect.js';
import { canvasOf, corpus, eachPixel, expect, seededRandom } from '../support/index.js';

const bytesOf = async (blob) => new Uint8Array(await blob.arrayBuffer());
const images = await corpus('images');

describe('image inspection', () => {
  const canvas = canvasOf(
    37,
    21,
    eachPixel((x, y) => [x * 7, y * 12, x * y]),
  );

  for (const type of ['image/png', 'image/jpeg', 'image/webp']) {
    it(`reads the size of ${type}, sees every cut, and survives any damage`, async () => {
      const file = await bytesOf(await canvas.convertToBlob({ type }));
      expect(inspectImage(file)).to.eql({ type, width: 37, height: 21, complete: true, animated: false });
      for (let length = 12; length < file.length - 4; length += 7)
        expect(inspectImage(file.slice(0, length)).complete).to.equal(false);
      const random = seededRandom(1);
      for (let round = 0; round < 300; round++) {
        const damaged = file.slice();
        for (let i = 0; i < 5; i++) damaged[Math.floor(random(12, 200))] = random(0, 256);
        expect(inspectImage(damaged).type).to.equal(type);
      }
    });
  }

  it('does not take a page with an icon in it for an SVG', async () => {
    expect(inspectImage(await bytesOf(new Blob(['<!doctype html><html><svg ></svg>'])))).to.equal(undefined);
  });

  for (const name of images.files.filter((file) => /\.(gif|avif|webp)$/.test(file))) {
    it(`knows whether ${name} moves, and when it is cut`, async () => {
      const file = await bytesOf(await fetch(images.url + name));
      expect(inspectImage(file)).to.include({ complete: true, animated: /rotating|animated/.test(name) });
      expect(inspectImage(file).width).to.be.above(0);
      expect(inspectImage(file.slice(0, file.length * 0.7)).complete).to.equal(false);
    });
  }
});
