// The add-ons' own scripts, on the stage's, in every engine.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { deflateSync } from 'node:zlib';
import { colorAt, inEachBrowser, solidPng, whenReady } from './support/host.mjs';

const scripts = (...names) => names.map((name) => `<script src="{cdn}/${name}.js"></script>`).join('');
const files = {
  '/white.png': solidPng([255, 255, 255]),
  '/map.tmx': `<map width="1" height="1" tilewidth="4" tileheight="4"><tileset firstgid="1" tilewidth="4" tileheight="4"><image source="white.png"/></tileset>
    <layer width="1" height="1" tintcolor="#0000ff"><data encoding="base64" compression="zlib">${deflateSync(Uint32Array.of(1)).toString('base64')}</data></layer></map>`,
  '/block.fnt':
    'common lineHeight=4\npage id=0 file=white.png\nchar id=65 x=0 y=0 width=4 height=4 xoffset=0 yoffset=0 xadvance=4',
};
const square = (x) => `<stage-path x="${x}" y="30" data="M0 0h40v90H0z" color="red"></stage-path>`;
const STAGE = `<sprite-stage width="600" height="150" background="black">
  <stage-layer effects="blur(5)">${square(20)}</stage-layer>
  <stage-layer effects="dropShadow(30, 0, 2, 'blue')">${square(100)}</stage-layer>
  <stage-layer effects="outline({ width: 6, color: 'blue' }), adjust({ invert: 1 })">${square(200)}</stage-layer>
  <stage-layer mask="half">${square(300)}<stage-path id="half" data="M300 0h20v150h-20z"></stage-path></stage-layer>
  <stage-bitmap-label x="420" y="75" font="block.fnt" size="40" color="lime">A</stage-bitmap-label>
  <stage-tilemap src="map.tmx" x="460" y="60" scale="8"></stage-tilemap>
  <stage-emitter x="540" y="75" image="white.png" count="1" rate="0" speed="0" life="600" size="30" palette="red"></stage-emitter>
</sprite-stage>`;
const EACH = scripts(
  'sprite-stage',
  ...['effects', 'path', 'bitmap-font', 'tilemap', 'particles'].map((name) => `addons/${name}`),
);

inEachBrowser('Add-ons', (host) => {
  const loading = {
    'before the tags': EACH + STAGE,
    'after the tags': STAGE + EACH,
    'as one script': STAGE + scripts('trifold-all'),
  };
  for (const [when, markup] of Object.entries(loading)) {
    it(`draw effects, masks, paths, bitmap text, maps and particles when loaded ${when}`, async () => {
      const page = await host.open(`<body style="margin: 0">${markup}`, { files });
      await whenReady(page, 'sprite-stage');
      // 5.5 px outside an edge, a blur of 5 px leaves 13.6%.
      const blurred = Number((await colorAt(page, 14, 75)).split(',')[0]);
      assert.ok(Math.abs(blurred - 35) <= 5, `The blur gave ${blurred}.`);
      const spots = {
        155: '0,0,255',
        197: '255,255,0',
        220: '0,255,255',
        310: '255,0,0',
        330: '0,0,0',
        420: '0,255,0',
        475: '0,0,255',
        540: '255,0,0',
      };
      for (const [x, color] of Object.entries(spots))
        assert.equal(await colorAt(page, Number(x), 75), color, `At ${x}`);
      assert.deepEqual(page.faults, []);
    });
  }
});
