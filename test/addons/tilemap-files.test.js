// What maps' files can hold, and what is wrong with them.
import { loadTileMap } from '../../dist/tilemap.js';
import { lettersAt, newStage } from '../components/sprite-stage/support.js';
import { base64Of, errorsOf, expect, exported, mount, rejection, seededRandom } from '../support/index.js';
import { mapFile, mapOf, packed, serve, tileLayer, tileset, tilesImage, urlOf } from './map-files.js';

const xmlMap = (inside) => `<?xml version="1.0"?><map width="2" height="1" tilewidth="8" tileheight="8">
  <tileset firstgid="1" tilewidth="8" tileheight="8"><image source="${tilesImage}"/></tileset>${inside}</map>`;
const xmlLayer = (attributes, data) =>
  `<layer name="tiles" width="2" height="1"><data ${attributes}>${data}</data></layer>`;

/** A zstd frame of blocks that each repeat one byte. */
function zstdOfRuns(windowByte, runs) {
  const blocks = runs.flatMap(([byte, count], i) => {
    const header = (count << 3) | 2 | Number(i === runs.length - 1);
    return [header & 255, (header >> 8) & 255, header >> 16, byte];
  });
  return base64Of(new Blob([Uint8Array.from([0x28, 0xb5, 0x2f, 0xfd, 0, windowByte, ...blocks])]));
}

describe("A map's files", () => {
  it('hold cells in every encoding', async () => {
    const cells = Uint32Array.of(3, 2);
    const forms = {
      '': '<tile gid="3"/><tile gid="2"/>',
      'encoding="csv"': '\r\n3,\r\n2\r\n',
      'encoding="base64"': `\n ${await base64Of(new Blob([cells]))}\n`,
      'encoding="base64" compression="gzip"': await packed(cells, 'gzip'),
      'encoding="base64" compression="zlib"': await packed(cells, 'deflate'),
      'encoding="base64" compression="zstd"': await zstdOfRuns(0, [
        [3, 1],
        [0, 3],
        [2, 1],
        [0, 3],
      ]),
    };
    for (const [attributes, data] of Object.entries(forms)) {
      const map = await loadTileMap(urlOf(xmlMap(xmlLayer(attributes, data))));
      expect([map.errors, ...[0, 1].map((column) => map.tileLayer('tiles').getTile(column, 0).gid)], attributes).to.eql(
        [[], 3, 2],
      );
    }
  });

  it('hold properties of every type, which objects inherit from tiles and templates', async () => {
    const folder = await serve({
      'level.tmx': xmlMap(`<properties><property name="n" type="int" value="3"/><property name="lines">a\nb</property>
        <property name="c" type="color" value="#80112233"/><property name="__proto__" type="class"><properties>
        <property name="on" type="bool" value="false"/></properties></property></properties>
        <objectgroup><object id="7" template="things/chest.tj" x="4" y="8"><properties><property name="gold" type="float" value="1.5"/></properties></object></objectgroup>`),
      'things/chest.tj': {
        type: 'template',
        tileset: { firstgid: 1, source: 'set.tsj' },
        object: {
          name: 'chest',
          gid: 2,
          properties: [
            { name: 'gold', type: 'int', value: 9 },
            { name: 'key', type: 'object', value: 7 },
          ],
        },
      },
      'things/set.tsj': {
        ...tileset({ tiles: [{ id: 1, class: 'loot', properties: [{ name: 'heavy', type: 'bool', value: true }] }] }),
        type: 'tileset',
      },
    });
    const map = await loadTileMap(`${folder}level.tmx`);
    expect(Object.entries(map.properties)).to.eql([
      ['n', 3],
      ['lines', 'a\nb'],
      ['c', '#11223380'],
      ['__proto__', { on: false }],
    ]);
    const [chest] = map.findObjects('loot');
    expect([chest.name, chest.width, chest.tile.gid, chest.properties]).to.eql([
      'chest',
      8,
      6,
      { heavy: true, gold: 1.5, key: 7 },
    ]);
    expect(map.findObject(chest.properties.key)).to.equal(chest);
  });

  it('may lack a tileset, an image or a template, or have a bad tile: the rest is drawn, and each fault is named once', async () => {
    const objects = [1, 2].map((id) => ({ id, template: 'gone.tx' }));
    const tilesets = [
      tileset(),
      { firstgid: 10, source: 'gone.tsx' },
      tileset({ firstgid: 20, image: 'gone.png', tilecount: 4 }),
    ];
    const layers = [
      tileLayer([[1, 10, 20, 7, 2]]),
      tileLayer([[0, 0]], { name: 'short', data: [0] }),
      { type: 'objectgroup', objects },
    ];
    const stage = await newStage('width="40" height="8"');
    const map = stage.add(await loadTileMap(`${await serve({ 'level.tmj': mapFile(layers, { tilesets }) })}level.tmj`));
    expect(lettersAt(await exported(stage), ...[4, 12, 20, 28, 36].map((x) => [x, 4]))).to.equal('r...g');
    const messages = (await errorsOf(stage, 5)).map(({ message }) => message);
    expect([messages.length, map.errors.length]).to.eql([5, 5]);
    for (const cause of [
      /gone\.tsx.*404/,
      /gone\.png.*404/,
      /gone\.tx.*404/,
      /cell 3, 0 of layer "tiles".*no tileset has tile 7/,
      /"short".*1 tiles for 2×1/,
    ])
      expect(
        messages.filter((message) => cause.test(message) && message.includes('level.tmj')),
        cause,
      ).to.have.length(1);
  });

  it('may have a layer of an unknown type, which is named and left out', async () => {
    const { layers, errors } = await mapOf([tileLayer([[1]]), tileLayer([[2]], { name: 'odd', type: 'TileLayer' })]);
    expect([layers.map(({ name }) => name), errors.length]).to.eql([['tiles'], 1]);
    expect(errors[0].message).to.match(/layer "odd".*its type is "TileLayer", and not one of tilelayer, /);
  });

  it('are refused when they are not maps, with the cause', async () => {
    const faults = {
      '<html></html>': /holds no map/,
      '<map width="1"': /not closed on line 1/,
      '{"layers": [,]}': /line 1, column 13/,
      [JSON.stringify(mapFile([tileLayer([[1]])], { orientation: 'oblique' }))]: /orientation is "oblique"/,
      [JSON.stringify(mapFile([tileLayer([[1]])], { tilewidth: 0 }))]: /tilewidth is 0/,
    };
    for (const [text, cause] of Object.entries(faults)) {
      const { code, message } = await rejection(loadTileMap(`${await serve({ 'bad.tmx': text })}bad.tmx?token=secret`));
      expect([code, /bad\.tmx cannot be read as a Tiled map/.test(message)], message).to.eql(['format', true]);
      expect(message)
        .to.match(cause)
        .and.not.match(/secret/);
    }
    const stage = mount(
      `<sprite-stage><stage-tilemap src="${await serve({})}none.tmj"></stage-tilemap></sprite-stage>`,
    );
    expect((await errorsOf(stage))[0].message).to.match(/none\.tmj.*404/);
  });

  it('are refused when they are too large, by what they say or by what they unpack to', async () => {
    const bomb = (compression, data) => tileLayer([[0, 0]], { encoding: 'base64', compression, data });
    const layers = [
      [tileLayer([[0]], { width: 60_000, height: 60_000 }), /3600000000 cells, and there can be at most 67108864/],
      [
        bomb('gzip', await packed(new Uint8Array(50e6), 'gzip')),
        /in layer "tiles", its data unpacks to more than 8 bytes/,
      ],
      [bomb('zstd', await zstdOfRuns(0x38, Array(50_000).fill([0, 2 ** 17]))), /unpacks to more than 8 bytes/],
      [bomb('zstd', await zstdOfRuns(0xa0, [[0, 8]])), /unpacks to more than 8 bytes/],
    ];
    for (const [layer, cause] of layers) {
      const { code, message } = await rejection(mapOf([layer]));
      expect(code).to.equal('too-large');
      expect(message).to.match(cause);
    }
  });

  it('load or fail with a named cause, however they are damaged', async () => {
    const random = seededRandom(5);
    const whole = xmlMap(
      `${xmlLayer('encoding="csv"', '1,2')}<group offsetx="2"><objectgroup><object gid="1" x="1"/><object><polygon points="0,0 1,1"/></object></objectgroup></group>`,
    );
    const imageAt = whole.indexOf(tilesImage);
    for (let round = 0; round < 150; round++) {
      let at = Math.floor(random(0, whole.length - tilesImage.length));
      if (at > imageAt) at += tilesImage.length;
      const text =
        whole.slice(0, at) + ['', '-', '9999', '"', '<', 'x'][round % 6] + whole.slice(at + Math.floor(random(0, 3)));
      const errors = await loadTileMap(urlOf(text)).then(
        (map) => map.errors,
        (error) => [error],
      );
      for (const { name, message } of errors)
        expect(`${name} ${message}`, text)
          .to.match(/^TrifoldError .*blob:/)
          .and.not.match(/undefined|is not a function/);
    }
  });
});
