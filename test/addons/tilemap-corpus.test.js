// Real maps, against what Tiled's own rasteriser draws of them.
import { loadTileMap } from '../../dist/tilemap.js';
import { newStage, onEachBackEnd } from '../components/sprite-stage/support.js';
import { corpus, difference, errorsOf, expect, exported, pixelsOf } from '../support/index.js';

const { url, files } = await corpus('maps');
const load = (file, options) => loadTileMap(url + file, options);
const maps = files.filter((file) => /\.tm[xj]$/.test(file));

// The rasteriser does not read templates, and draws outlines in their place.
const references = files.filter((file) => file.includes('/reference/') && !file.includes('template'));

/** A reference is named for the end of its map's path. */
function mapOf(reference) {
  const [folder, , name] = reference.split('/');
  return maps.find(
    (file) => file.startsWith(folder) && file.replaceAll('/', '-').endsWith(`-${name.replace(/(@.*)?\.png$/, '')}`),
  );
}

/** The rasteriser starts at an infinite map's first chunk of 16, and makes room for layers' offsets. */
function cornerOfReference(map) {
  const corner = { x: 0, y: 0 };
  if (map.infinite) {
    const first = { column: Infinity, row: Infinity };
    for (const layer of map.layers)
      layer.forEachTile?.((tile) => {
        for (const axis of ['column', 'row']) first[axis] = Math.min(first[axis], 16 * Math.floor(tile[axis] / 16));
      });
    const [origin, start] = [map.cellToWorld(0, 0), map.cellToWorld(first.column, first.row)];
    Object.assign(corner, { x: start.x - origin.x, y: start.y - origin.y });
  }
  const margin = (axis) => Math.ceil(Math.max(0, ...map.layers.map((layer) => -layer[axis])));
  return { x: corner.x - margin('x'), y: corner.y - margin('y') };
}

/** The editor outlines objects, and has other fonts. */
function blankOutObjects(images, map, scale) {
  for (const { shape, points } of map.objects.filter((object) => object.shape !== 'tile')) {
    const [xs, ys] = ['x', 'y'].map((axis) => points.map((point) => map.toWorld(point)[axis]));
    const room = shape === 'point' ? 34 : 4 + 8 * scale;
    for (const { data, width, height } of images) {
      const [left, right] = [Math.min(...xs) - room, Math.max(...xs) + room].map((x) =>
        Math.round(Math.min(width, Math.max(0, x))),
      );
      for (let y = Math.max(0, Math.floor(Math.min(...ys) - room)); y < Math.min(height, Math.max(...ys) + room); y++)
        data.fill(0, 4 * (y * width + left), 4 * (y * width + right));
    }
  }
}

const tilesOf = (map) =>
  map.layers.map((layer) => {
    const cells = [];
    layer.forEachTile?.(({ gid, column, row, flipX, flipY, flipDiagonal }) =>
      cells.push([gid, column, row, flipX, flipY, flipDiagonal]),
    );
    return `${layer.name} ${cells}`;
  });

onEachBackEnd('Real maps', (renderer) => {
  for (const reference of references) {
    it(`look as in Tiled: ${reference}`, async () => {
      const expected = await pixelsOf(await (await fetch(url + reference)).blob());
      const scale = reference.includes('@0.25') ? 0.25 : 1;
      const { width, height } = expected;
      const map = await load(mapOf(reference));
      expect(map.errors).to.eql([]);
      const corner = cornerOfReference(map);
      // The rasteriser has no camera, so it has no parallax.
      for (const layer of map.layers) layer.parallaxX = layer.parallaxY = 1;
      const stage = await newStage(
        `${renderer} filter="nearest" width="${width}" height="${height}" style="width: 200px"`,
      );
      stage.add(Object.assign(map, { scale, x: -scale * corner.x, y: -scale * corner.y }));
      const actual = await exported(stage, { width, height });
      blankOutObjects([actual, expected], map, scale);
      const { share, worstBlock } = difference(actual, expected);
      expect(expected.data.some(Boolean)).to.equal(true);
      // At a quarter of the size, each pixel is one of sixteen, and the two choose differently.
      expect(share).to.be.at.most(scale < 1 ? 0.05 : 0.002);
      expect(worstBlock).to.be.at.most(scale < 1 ? 30 : 12);
    });
  }
});

if (maps.length) {
  describe('Real maps', () => {
    it('all load, and only the one with missing templates has errors', async () => {
      const faulty = {};
      for (const file of maps) {
        const { errors, layers } = await load(file);
        expect(layers.length, file).to.be.above(0);
        if (errors.length) faulty[file] = errors.map(({ message }) => /\w+\.tx/.exec(message)?.[0] ?? message).sort();
      }
      expect(faulty).to.eql({ 'excalibur-tiled/formats/example-city.tmj': ['collectable.tx', 'cone.tx'] });
    });

    it('are the same in JSON as in XML', async () => {
      for (const json of maps.filter((file) => file.includes('/exported/'))) {
        const name = json.split('/').at(-1).replace(/j$/, 'x');
        const [a, b] = [await load(json), await load(maps.find((file) => file.endsWith(`/${name}`)))];
        const facts = (map) =>
          map.objects.map(({ id, name, shape, x, y, points }) => [
            id,
            name,
            shape,
            ...[{ x, y }, ...points].map((point) => [point.x.toFixed(2), point.y.toFixed(2)]),
          ]);
        expect([tilesOf(a), facts(a)], json).to.eql([tilesOf(b), facts(b)]);
      }
    });

    it('are the same under every compression', async () => {
      const [gzip, ...others] = await Promise.all(
        ['gzip', 'zlib', 'zstd'].map((kind) => load(`excalibur-tiled/formats/example-city-${kind}.tmx`)),
      );
      for (const other of others) expect(tilesOf(other)).to.eql(tilesOf(gzip));
    });

    it('take tiles, sizes and properties from templates', async () => {
      const map = await load('rs-tiled/tiled_object_template.tmx');
      const facts = ({ tile, width, properties }) => [tile.tileset.name, tile.id, width, properties.property];
      expect([1, 2, 3].map((id) => facts(map.findObject(id)))).to.eql([
        ['tilesheet_template', 44, 32, 1],
        ['tilesheet', 44, 32, undefined],
        ['tilesheet_template', 44, 64, 1],
      ]);
    });

    it('draw what they can without their templates, and say which are missing', async () => {
      const stage = await newStage('width="200" height="200"');
      const map = stage.add(await load('excalibur-tiled/formats/example-city.tmj'));
      expect((await exported(stage)).at(100, 100)[3]).to.equal(255);
      expect((await errorsOf(stage, 2)).map(({ message }) => message).join()).to.match(
        /example-city\.tmj.*cone\.tx.*404/,
      );
      expect(map.findObject(49)).to.include({ shape: 'tile', width: 16, x: 136 });
    });
  });
}
