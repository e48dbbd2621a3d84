import '../../../dist/kaleido-scope.js';
import {
  BLUE,
  canvasOf,
  corpus,
  dataUrlOf,
  difference,
  eachPixel,
  errorsOf,
  expect,
  expectColor,
  exported,
  fill,
  mock,
  mount,
  pixelsOf,
  pngOf,
  RED,
  rejection,
  screenshot,
  show,
  solid,
  until,
  WHITE,
} from '../../support/index.js';

const STILL = '<kaleido-scope paused mirror-duration="0"></kaleido-scope>';
const images = await corpus('images');
const centre = async (element) => (await exported(element)).at(150, 75);

describe('<kaleido-scope> images', () => {
  it('shows white at 50% as white over a white page', async () => {
    const canvas = canvasOf(8, 8, fill('rgba(255, 255, 255, 0.5)'));
    const svg =
      '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><rect width="1" height="1" fill="#fff" opacity=".5"/></svg>';
    const element = mount('<kaleido-scope paused></kaleido-scope>');
    const straight = await createImageBitmap(canvas, { premultiplyAlpha: 'none' });
    for (const source of [await canvas.convertToBlob(), await createImageBitmap(canvas), straight, new Blob([svg])]) {
      await Object.assign(element, { source }).ready;
      expectColor((await screenshot(element)).at(9, 9), WHITE, 1);
      expectColor(await centre(element), [255, 255, 255, 128], 1);
    }
    expect(element.stats.transport).to.equal(crossOriginIsolated ? 'shared' : 'transfer');
  });

  it('scales a photo to the element, uploads it in bands, and sharpens it when the element grows', async () => {
    const source = await pngOf(3000, 2000, (context) => {
      ['red', 'lime', 'blue', 'white'].forEach((color, i) =>
        Object.assign(context, { fillStyle: color }).fillRect(0, i * 500, 3000, 500),
      );
    });
    const element = await show(STILL, { source });
    expect(element.stats.textureBytes).to.be.below(1e6);
    element.style.cssText = 'width: 1500px; height: 1000px';
    await until(() => element.stats.textureBytes > 6e6);
    const { at } = await exported(element);
    [RED, [0, 255, 0, 255], BLUE, WHITE].forEach((color, i) => expectColor(at(700, i * 250 + 245), color));
  });

  it('shrinks fine detail without aliasing', async () => {
    const source = await pngOf(
      2100,
      1400,
      eachPixel((x) => Array(3).fill(x % 2 ? 255 : 0)),
    );
    const { data } = await exported(await show(STILL, { source }));
    expect(data.every((value, i) => i % 4 === 3 || Math.abs(value - 128) < 40)).to.equal(true);
  });

  it('reports each bad photo by URL and cause, and goes on', async () => {
    const jpeg = await canvasOf(
      200,
      200,
      eachPixel((x, y) => [x, y, x * y]),
    ).convertToBlob({ type: 'image/jpeg' });
    const giant = new Uint8Array(await (await solid('red')).arrayBuffer());
    new DataView(giant.buffer).setUint32(16, 12_000);
    new DataView(giant.buffer).setUint32(20, 11_000);
    const faults = [
      [{ status: 404 }, 'http', '404'],
      [{ text: '<html>Sign in</html>' }, 'decode', 'not an image'],
      [{ body: jpeg.slice(0, jpeg.size * 0.8) }, 'decode', 'truncated'],
      [{ body: jpeg, noCors: true }, 'cors', 'CORS'],
      [{ body: new Blob([giant]) }, 'too-large', '128 megapixels'],
      [
        { text: 'xx', stall: true, headers: { 'content-length': 100_000_001, 'content-type': 'image/png' } },
        'too-large',
        '100 MB',
      ],
    ];
    const urls = await Promise.all(faults.map(async ([reply]) => (await mock(reply)).url));
    const element = await show(STILL, { renderer: 'webgpu', source: [...urls, await solid('blue')] });
    const errors = await errorsOf(element, faults.length);
    expect(errors.map(({ code, url }) => [code, url])).to.eql(faults.map(([, code], i) => [code, urls[i]]));
    errors.forEach(({ message }, i) => expect(message).to.include(urls[i]).and.to.include(faults[i][2]));
    expectColor(await centre(element), BLUE);
  });

  it('rejects `ready` when it has nothing to show, and recovers with a new source', async () => {
    const element = mount(STILL, { src: (await mock({ status: 404 })).url });
    expect((await rejection(element.ready)).code).to.equal('http');
    expect((await rejection(element.toBlob())).code).to.equal('http');
    expect(await errorsOf(element)).to.have.length(1);
    element.source = [];
    expect((await rejection(element.ready)).code).to.equal('empty');
    await errorsOf(element);
    await Object.assign(element, { source: await solid('red') }).ready;
    expectColor(await centre(element), RED);
  });

  it('loads every kind of URL', async () => {
    const body = await solid('red');
    const { url } = await mock({ body });
    const element = mount(STILL);
    mount(`<base href="${url}/folder/">`);
    const page = document.querySelector('base');
    for (const src of [
      url.replace('http:', ''),
      URL.createObjectURL(body),
      await dataUrlOf(body),
      'relative',
      '?size=a b',
    ]) {
      await Object.assign(element, { src }).ready;
      expect(element.photo.url).to.equal(new URL(src, page.href).href);
      expectColor(await centre(element), RED);
    }
  });

  it('shows the second `src` when the first reply comes last', async () => {
    const first = await mock({ body: await solid('red'), hold: true });
    const element = mount(STILL, { src: first.url });
    await until(async () => (await first.requests()).length);
    element.src = (await mock({ body: await solid('blue') })).url;
    await element.ready;
    await first.release();
    expectColor((await screenshot(element)).at(9, 9), BLUE);
  });

  for (const [folder, files] of Map.groupBy(images.files, (file) => file.split('/')[0])) {
    it(`shows the corpus's ${folder} files as <img> does`, async () => {
      const element = mount(STILL);
      for (const file of files) {
        const img = Object.assign(new Image(), { crossOrigin: 'anonymous', src: images.url + file });
        await img.decode();
        if (folder === 'svg')
          Object.assign(img, { width: 200, height: Math.round((200 * img.naturalHeight) / img.naturalWidth) || 200 });
        element.style.cssText = `width: ${img.width}px; height: ${img.height}px`;
        element.step();
        await Object.assign(element, { src: img.src }).ready;
        const { mean, worst } = difference(await exported(element), await pixelsOf(img));
        // Chrome rounds a gamma-corrected, translucent PNG differently for an <img> and for a bitmap.
        if (folder !== 'svg') expect(worst, file).to.be.at.most(folder === 'pngsuite' ? 8 : 3);
        expect(mean, file).to.be.at.most(2);
      }
    }).timeout(240_000);
  }
});
