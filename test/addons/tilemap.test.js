import { Layer } from '../../dist/effects.js';
import { Rectangle, Sprite } from '../../dist/sprite-stage.js';
import { TileMap } from '../../dist/tilemap.js';
import { inkBox, lettersAt, newStage, onEachBackEnd } from '../components/sprite-stage/support.js';
import {
  dataUrlOf,
  difference,
  expect,
  expectColor,
  exported,
  fill,
  frames,
  gpu,
  input,
  pngOf,
  replaceForTest,
  screenshot,
  seededRandom,
  show,
} from '../support/index.js';
import {
  filled,
  FLIP_DIAGONAL,
  FLIP_X,
  FLIP_Y,
  mapFile,
  mapOf,
  tileLayer,
  tileset,
  tilesImage,
  TURN_120,
  urlOf,
} from './map-files.js';

const GRIDS = [
  { orientation: 'orthogonal' },
  { orientation: 'isometric', tilewidth: 16 },
  ...['x', 'y'].flatMap((staggeraxis) =>
    ['odd', 'even'].flatMap((staggerindex) => [
      { orientation: 'staggered', staggeraxis, staggerindex, tilewidth: 12 },
      { orientation: 'hexagonal', staggeraxis, staggerindex, tilewidth: 14, tileheight: 12, hexsidelength: 6 },
    ]),
  ),
];

const quartersAt = (image, x, y) => lettersAt(image, [x + 1, y + 1], [x + 6, y + 1], [x + 1, y + 6], [x + 6, y + 6]);

onEachBackEnd('A tile map', (renderer) => {
  const stageOf = (width = 32, height = 32, more = '') =>
    newStage(`${renderer} width="${width}" height="${height}" ${more}`);

  it('flips and turns tiles, and tile objects alike', async () => {
    const flags = filled(8, 1, (i) => 4 + i * FLIP_DIAGONAL);
    const objects = flags[0].map((gid, i) => ({ gid, x: 8 * i, y: 16 }));
    const stage = await stageOf(64, 16);
    stage.add(await mapOf([tileLayer(flags), { type: 'objectgroup', objects }]));
    const image = await exported(stage);
    for (const y of [0, 8])
      expect(flags[0].map((_, i) => quartersAt(image, 8 * i, y))).to.eql([
        'rgby',
        'rbgy',
        'byrg',
        'gyrb',
        'gryb',
        'bryg',
        'ybgr',
        'ygbr',
      ]);
  });

  it('turns the tiles of a hexagonal map in sixths', async () => {
    const stage = await stageOf(8, 8);
    stage.add(
      await mapOf([tileLayer([[4 + FLIP_DIAGONAL + TURN_120]])], { orientation: 'hexagonal', hexsidelength: 4 }),
    );
    expect(quartersAt(await exported(stage), 0, 0)).to.equal('ybgr');
  });

  it('stands large tiles on their cells, with their offset, in the render order', async () => {
    for (const [renderorder, top] of [
      ['right-down', 'b'],
      ['left-down', 'r'],
      ['right-up', 'g'],
    ]) {
      const stage = await stageOf();
      const more = { renderorder, tilewidth: 4, tileheight: 4, tilesets: [tileset({ tileoffset: { x: 10, y: 12 } })] };
      stage.add(
        await mapOf(
          [
            tileLayer([
              [3, 2],
              [1, 3],
            ]),
          ],
          more,
        ),
      );
      const image = await exported(stage);
      expect([inkBox(image), lettersAt(image, [16, 14])]).to.eql([[10, 8, 12, 12], top]);
      stage.remove();
    }
  });

  it('applies a transparent colour, and the offsets, opacity and tints of groups', async () => {
    const stage = await stageOf();
    const layer = tileLayer([[4]], { offsetx: 4, tintcolor: '#ff8080' });
    const group = { type: 'group', offsetx: 4, offsety: 8, opacity: 0.5, tintcolor: '#80ffff', layers: [layer] };
    stage.add(await mapOf([group], { tilesets: [tileset({ transparentcolor: '#00ff00' })] }));
    const { at } = await exported(stage);
    expectColor(at(9, 9), [128, 0, 0, 128], 3);
    expectColor(at(14, 14), [128, 128, 0, 128], 3);
    expect(at(14, 9)[3]).to.equal(0);
  });

  it('animates tiles and tile objects by the clock, and otherwise rests', async () => {
    const animation = [
      { tileid: 0, duration: 100 },
      { tileid: 2, duration: 300 },
    ];
    const stage = await stageOf();
    const layers = [tileLayer([[2, 1]]), { type: 'objectgroup', objects: [{ gid: 1, y: 16 }] }];
    const map = stage.add(await mapOf(layers, { tilesets: [tileset({ tiles: [{ id: 0, animation }] })] }));
    const seen = [];
    for (const seconds of [0.09, 0.01, 0.29, 0.01, 4000.1]) {
      stage.step(seconds);
      seen.push(lettersAt(await exported(stage), [4, 4], [12, 4], [4, 12]));
    }
    expect(seen).to.eql(['grr', 'gbb', 'gbb', 'grr', 'gbb']);
    map.destroy();
    stage.add(await mapOf([tileLayer([[2]])], { tilesets: [tileset({ tiles: [{ id: 0, animation }] })] }));
    stage.paused = false;
    await frames(4);
    const drawn = stage.stats.frames;
    await frames(4);
    expect(stage.stats.frames).to.equal(drawn);
  });

  it('scrolls layers by their parallax, times their groups’, on top of their own place', async () => {
    const stage = await stageOf(64, 64);
    const group = {
      type: 'group',
      parallaxx: 0.5,
      layers: [tileLayer([[1]], { parallaxx: 0.5, parallaxy: 0, offsetx: 20, offsety: 8 })],
    };
    const map = stage.add(await mapOf([group], { parallaxoriginx: 32, parallaxoriginy: 32 }));
    expect(inkBox(await exported(stage))).to.eql([20, 8, 8, 8]);
    Object.assign(stage.camera, { x: 40, y: 500 });
    expect(inkBox(await exported(stage))).to.eql([10, 8, 8, 8]);
    map.layer('tiles').x += 5;
    stage.camera.x = 0;
    expect(inkBox(await exported(stage))).to.eql([25, 8, 8, 8]);
  });

  it('repeats an image layer over any view, on the axes that it asks for', async () => {
    const stage = await stageOf(64, 32);
    stage.add(await mapOf([{ type: 'imagelayer', image: tilesImage, repeatx: true, offsety: 8 }]));
    stage.camera.x = -32_000;
    const image = await exported(stage);
    expect([inkBox(image), lettersAt(image, [4, 12], [44, 12])]).to.eql([[0, 8, 64, 8], 'rg']);
  });

  it('draws text in its box', async () => {
    const stage = await stageOf(200, 100);
    const text = {
      text: '<b>',
      halign: 'right',
      valign: 'bottom',
      pixelsize: 20,
      color: '#ff0000',
      fontfamily: 'No "such" font',
    };
    const map = stage.add(
      await mapOf([{ type: 'objectgroup', objects: [{ name: 'sign', x: 10, y: 10, width: 150, height: 70, text }] }]),
    );
    const [left, top, width, height] = inkBox(await exported(stage));
    expect(left + width).to.be.within(154, 161);
    expect(top + height).to.be.within(70, 80);
    expect(map.findObject('sign').node.text).to.equal('<b>');
  });

  it('takes sprites between its layers, and shows a tile as soon as it is set', async () => {
    const stage = await stageOf();
    const map = stage.add(await mapOf([tileLayer([[1, 1, 1]], { name: 'low' }), tileLayer([[0, 0, 3]])]));
    map.layer('low').add(new Rectangle({ x: 16, y: 4, width: 16, height: 8, color: 'white' }));
    expect(lettersAt(await exported(stage), [4, 4], [12, 4], [20, 4])).to.equal('rwb');
    map.tileLayer('tiles').setTile(2, 0, 0);
    map.tileLayer('tiles').setTile(0, 0, 4, { flipY: true });
    const image = await exported(stage);
    expect(quartersAt(image, 0, 0) + lettersAt(image, [20, 4])).to.equal('byrgw');
  });

  it('shows no seam and no neighbour at any zoom or turn', async () => {
    const stage = await stageOf(60, 60);
    stage.add(await mapOf([tileLayer(filled(300, 300, () => 2))]));
    const random = seededRandom(4);
    for (let round = 0; round < 24; round++) {
      stage.filter = round % 3 ? 'linear' : 'nearest';
      stage.camera.centerOn(random(1100, 1300), random(1100, 1300));
      Object.assign(stage.camera, { zoom: 2 ** random(-4, 4), rotation: round % 2 && random(0, 360) });
      const { data } = await exported(stage);
      expect(
        data.findIndex((value, i) => value !== (i % 2) * 255),
        `zoom ${stage.camera.zoom}`,
      ).to.equal(-1);
    }
  });

  it('draws the same from any camera as a whole picture would, on every grid', async () => {
    const random = seededRandom(7);
    const rows = filled(70, 70, () => Math.floor(random(0, 5)) + (random() < 0.5 ? FLIP_X : 0));
    const [whole, part] = [await stageOf(1130, 860, 'style="width: 200px"'), await stageOf(50, 40)];
    for (const grid of GRIDS) {
      const more = { ...grid, tilesets: [tileset({ tileoffset: { x: -5, y: 3 } })] };
      const map = whole.add(await mapOf([tileLayer(rows)], more));
      const all = await exported(whole, { width: 1130, height: 860 });
      part.add(map);
      for (let round = 0; round < 3; round++) {
        const [x, y] = [map.width, map.height].map((side) => Math.floor(random(0.2, 0.7) * side));
        Object.assign(part.camera, { x, y });
        const { at } = await exported(part);
        const points = filled(50, 40, (right, down) => [right, down]).flat();
        expect(
          points.find(([u, v]) => String(at(u, v)) !== String(all.at(x + u, y + v))),
          JSON.stringify(grid),
        ).to.equal(undefined);
      }
      map.destroy();
    }
  });

  it('shows a whole large map from far off', async () => {
    const stage = await stageOf(100, 100);
    stage.add(
      await mapOf(
        [tileLayer(filled(1000, 1000, (column, row) => (column < 500 ? 1 : row < 500 ? 2 : 3)))],
        {},
        { scale: 1 / 80 },
      ),
    );
    expect(lettersAt(await exported(stage), [1, 1], [48, 98], [52, 48], [98, 98])).to.equal('rrgb');
  });

  it('can be in a minimap and on screen at once', async () => {
    const stage = await stageOf(40, 40);
    const world = stage.add(new Layer());
    world.add(await mapOf([tileLayer(filled(400, 5, (column) => (column < 200 ? 1 : 3)))]));
    stage.add(new Sprite(world.createTexture({ x: 3000, y: 0, width: 16, height: 16 }, 1), { x: 30, y: 30 }));
    expect(lettersAt(await exported(stage), [5, 5], [30, 30])).to.equal('rb');
  });

  it('looks the same on a stage whose y is up', async () => {
    const objects = [{ gid: 4, x: 10, y: 28, width: 16, height: 8, rotation: 90 }];
    const layers = [
      tileLayer(
        filled(4, 5, (column, row) => (column + row) % 5),
        { offsety: 2 },
      ),
      { type: 'objectgroup', offsety: -8, objects },
    ];
    const [down, up] = [await stageOf(40, 50), await stageOf(40, 50, 'origin="bottom-left"')];
    down.add(await mapOf(layers, {}, { y: 3 }));
    const map = up.add(await mapOf(layers, {}, { y: 47 }));
    expect(map.cellToWorld(1, 2)).to.eql({ x: 12, y: 27 });
    expect(difference(await exported(down), await exported(up)).worst).to.equal(0);
  });

  it('is a tag, which `ready` waits for, and which can change its map', async () => {
    const [red, green] = [1, 2].map((gid) => urlOf(mapFile([tileLayer([[gid, gid]])])));
    const stage = await show(
      `<sprite-stage ${renderer} width="16" height="8"><stage-tilemap src="${red}"><stage-sprite x="12" y="4" src="${await dataUrlOf(await pngOf(8, 8, fill('blue')))}"></stage-sprite></stage-tilemap></sprite-stage>`,
    );
    expect(lettersAt(await screenshot(stage), [4, 4], [12, 4])).to.equal('rb');
    stage.firstChild.src = green;
    expect(lettersAt(await exported(stage), [4, 4], [12, 4])).to.equal('gb');
  });
});

describe('A tile map', () => {
  const covers = (points, x, y) =>
    points.every((b, i) => (b.x - points.at(i - 1).x) * (y - b.y) - (b.y - points.at(i - 1).y) * (x - b.x) >= -1e-9);

  it('finds the cell whose shape holds a point, on every grid', async () => {
    const random = seededRandom(2);
    for (const grid of GRIDS) {
      const map = await mapOf(
        [tileLayer(filled(12, 12, (column) => 1 + (column % 2)))],
        { ...grid, tilesets: [tileset({ tiles: [{ id: 0, type: 'odd' }] })] },
        { x: 30, scale: 2, rotation: 20 },
      );
      const cells = map.tileLayer('tiles').colliders(() => true);
      for (let round = 0; round < 200; round++) {
        const [x, y] = [random(0.35, 0.65) * map.width, random(0.35, 0.65) * map.height];
        const { column, row } = cells.find(({ points }) => covers(points, x, y)).tile;
        const [point, middle] = [map.toWorld(x, y), map.cellToWorld(column, row)];
        expect([map.worldToCell(point.x, point.y), map.worldToCell(middle.x, middle.y)], JSON.stringify(grid)).to.eql([
          { column, row },
          { column, row },
        ]);
      }
    }
  });

  it('has loaded its latest `src` when any `loaded` settles, and until then says so', async () => {
    const map = new TileMap({ src: urlOf(mapFile([tileLayer([[1]])])) });
    const first = map.loaded;
    const rows = Array.from({ length: 200 }, () => Array(200).fill(1));
    map.src = urlOf(mapFile([tileLayer(rows)], { width: 200, height: 200 }));
    expect(() => map.layer('Ground')).to.throw(/has not loaded/);
    expect((await first).columns).to.equal(200);
    expect(() => map.layers[0].colliders('wall')).to.throw(/a function of a tile/);
    expect(() => new TileMap('level.tmj')).to.throw(/new TileMap\({ src }\)/);
  });

  it('projects the objects of an isometric map', async () => {
    const objects = [{ id: 1, x: 8, y: 0, width: 8, height: 8 }];
    const map = await mapOf([{ type: 'objectgroup', objects }], { orientation: 'isometric', tilewidth: 16 });
    expect(map.findObject(1).points.map(({ x, y }) => [x, y])).to.eql([
      [40, 4],
      [48, 8],
      [40, 12],
      [32, 8],
    ]);
    expect([map.width, map.height, map.cellToWorld(1, 0)]).to.eql([64, 32, { x: 40, y: 8 }]);
  });

  it('reads and sets tiles, anywhere on an infinite map, and refuses what is not there', async () => {
    const chunks = [{ x: -16, y: -16, width: 2, height: 1, data: [4 + FLIP_X, 0] }];
    const map = await mapOf([{ type: 'tilelayer', name: 'tiles', chunks }], { infinite: true });
    const layer = map.tileLayer('tiles');
    layer.setTile(5000, -9000, layer.getTile(-16, -16), { flipY: true });
    expect(layer.getTile(5000, -9000)).to.include({
      gid: 4,
      id: 3,
      flipX: true,
      flipY: true,
      flipDiagonal: false,
      column: 5000,
    });
    expect([layer.getTile(-15, -16), layer.getTile(1e9, 0), layer.getTile(0.5, 0)]).to.eql([
      undefined,
      undefined,
      undefined,
    ]);
    expect(() => layer.setTile(0, 0, 99)).to.throw(/A tile cannot be "99"/);
    expect(() => layer.setTile(0.5, 0, 1)).to.throw(/column cannot be "0.5"/);
    expect(() => map.layer('Tiles')).to.throw(/no layer named "Tiles". It has "tiles"/);
    const finite = (await mapOf([tileLayer([[1]])])).tileLayer('tiles');
    expect(() => finite.setTile(0, 1, 1)).to.throw(/row cannot be "1". Use a whole number from 0 to 0/);
  });

  it('gives colliders that are flipped with their tiles, offset with their layer, and joined in rows', async () => {
    const shapes = [
      { width: 8, height: 4 },
      {
        polygon: [
          { x: 0, y: 8 },
          { x: 8, y: 0 },
          { x: 8, y: 8 },
        ],
        type: 'slope',
      },
    ];
    const tiles = shapes.map((shape, id) => ({ id, type: 'ground', objectgroup: { objects: [shape] } }));
    const map = await mapOf([tileLayer([[1, 1, 1, 1 + FLIP_Y, 2 + FLIP_X, 3]], { offsety: 100 })], {
      tilesets: [tileset({ tiles })],
    });
    expect(
      map
        .tileLayer('tiles')
        .colliders()
        .map((one) => `${one.class} ${one.points.map(({ x, y }) => `${x},${y}`).join(' ')}`),
    ).to.eql(['ground 0,100 24,100 24,104 0,104', 'ground 24,104 32,104 32,108 24,108', 'slope 40,108 32,100 32,108']);
  });

  it('takes a click only where a layer has a tile', async () => {
    const stage = await newStage('width="160" height="80"');
    const map = stage.add(await mapOf([tileLayer([[1, 0]])], {}, { scale: 10 }));
    const cells = [];
    map.addEventListener('click', ({ worldX, worldY }) => cells.push(map.worldToCell(worldX, worldY)));
    await stage.ready;
    await input(['mouse', 'click', 120, 40], ['mouse', 'click', 40, 40]);
    expect(cells).to.eql([{ column: 0, row: 0 }]);
  });

  it('sends only the chunk of a tile that is set, frees its buffers, and outlives the device', async () => {
    const stage = await newStage('renderer="webgpu" width="600" height="400"');
    const map = stage.add(await mapOf([tileLayer(filled(500, 500, () => 1))]));
    await exported(stage);
    stage.step();
    let sent = 0;
    const { writeBuffer } = GPUQueue.prototype;
    replaceForTest(GPUQueue.prototype, 'writeBuffer', function (buffer, ...rest) {
      if (buffer.label === 'tiles') sent += rest[1].byteLength;
      writeBuffer.call(this, buffer, ...rest);
    });
    for (const column of [3, 400]) map.tileLayer('tiles').setTile(column, 3, 2);
    stage.step();
    expect(sent).to.equal(4096);
    await gpu.loseDevice();
    expect(lettersAt(await exported(stage), [4, 4], [28, 28])).to.equal('rg');
    const buffers = () => [...gpu.live.buffers].filter(({ label }) => label === 'tiles').length;
    const before = buffers();
    map.remove();
    stage.step();
    expect(before - buffers()).to.equal(4);
  });
});
