import { warnOnce } from '../../../common/warn.js';
import { allWithProgress } from '../assets/textures.js';
import { dispatch } from '../input/dispatch.js';
import { Group } from '../nodes/group.js';
import { loadAsset, type Asset } from './preload.js';
import type { Scene } from './scene.js';

async function preload(scene: Scene, name: string, asset: Asset): Promise<void> {
  const { url = name, loading } = loadAsset(asset, name, scene.textures);
  (scene.assets as Record<string, unknown>)[Array.isArray(scene.preload) ? url : name] = await loading;
}

function build(scene: Scene): Promise<void> | void {
  if (scene.$isBuilt) return undefined;
  const finish = (): void => {
    scene.$isBuilt = true;
    dispatch('load', scene, {}, false);
  };
  const building = scene.onLoad?.();
  if (!(building instanceof Promise)) return finish();
  scene.$isBuilding = true;
  return building.finally(() => (scene.$isBuilding = false)).then(finish);
}

/** Phaser's scenes have these two methods. Ours has a `preload` field, which hides such a method, and a group's `create`. */
function checkHookNames(scene: Scene): void {
  if ([scene.preload, Object.getPrototypeOf(scene).preload].some((one) => typeof one === 'function'))
    warnOnce("A scene's preload() method is never called. Make `preload` a field that lists what to load.");
  if (scene.create !== Group.prototype.create && !scene.onLoad)
    warnOnce("A scene's create() method is never called. Build the scene in onLoad().");
}

/** Loads an open scene's assets, and builds it. It gives a promise only if there is something to wait for. */
export function loadScene(scene: Scene): Promise<void> | undefined {
  checkHookNames(scene);
  const loads = Object.entries(scene.preload).map(([key, asset]) => preload(scene, key, asset));
  const onProgress = (loaded: number, total: number): unknown => dispatch('progress', scene, { loaded, total }, false);
  const work = loads.length ? allWithProgress(loads, onProgress).then(() => build(scene)) : build(scene);
  return work?.catch((error) => {
    scene.$close();
    throw error;
  });
}
