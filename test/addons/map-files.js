// Small maps for tests. The tileset's tiles are 8 px: 1 is red, 2 green, 3 blue, and 4 has all four colours in its quarters.
import { loadTileMap } from '../../dist/tilemap.js';
import { base64Of, dataUrlOf, mock, pngOf, quarters } from '../support/index.js';

export const [FLIP_X, FLIP_Y, FLIP_DIAGONAL, TURN_120] = [2 ** 31, 2 ** 30, 2 ** 29, 2 ** 28];

export const tilesImage = await dataUrlOf(
  await pngOf(32, 8, (context) => {
    ['red', 'lime', 'blue'].forEach((fillStyle, i) => Object.assign(context, { fillStyle }).fillRect(8 * i, 0, 8, 8));
    context.drawImage(quarters(8, 8), 24, 0);
  }),
);

export const tileset = (more) => ({
  firstgid: 1,
  name: 'colours',
  image: tilesImage,
  tilewidth: 8,
  tileheight: 8,
  ...more,
});

export const tileLayer = (rows, more) => ({
  type: 'tilelayer',
  name: 'tiles',
  width: rows[0].length,
  height: rows.length,
  data: rows.flat(),
  ...more,
});

export const filled = (columns, rows, tileAt) =>
  Array.from({ length: rows }, (_, row) => Array.from({ length: columns }, (_, column) => tileAt(column, row)));

export const mapFile = (layers, more) => ({
  ...{ type: 'map', width: layers[0].width ?? 4, height: layers[0].height ?? 4, tilewidth: 8, tileheight: 8 },
  ...{ tilesets: [tileset()], layers, ...more },
});

export const urlOf = (file) => URL.createObjectURL(new Blob([typeof file === 'string' ? file : JSON.stringify(file)]));

export const mapOf = (layers, more, options) => loadTileMap(urlOf(mapFile(layers, more)), options);

/** Serves files by name, and 404 for any other. It gives the URL of their folder. */
export async function serve(files) {
  const { url } = await mock(
    Object.entries(files).map(([match, file]) => ({
      match,
      text: typeof file === 'string' ? file : JSON.stringify(file),
    })),
  );
  return `${url}/`;
}

export const packed = async (bytes, format) =>
  base64Of(await new Response(new Blob([bytes]).stream().pipeThrough(new CompressionStream(format))).blob());
