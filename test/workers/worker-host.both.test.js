import { Sprite } from '../../dist/trifold.js';
import {
  BLUE,
  expect,
  expectColor,
  exported,
  gpu,
  mock,
  mount,
  nextEvent,
  RED,
  show,
  solid,
  until,
} from '../support/index.js';

describe('the image worker', () => {
  const FAULTS = {
    dies: (worker) => worker.dispatchEvent(new Event('error')),
    'falls silent': (worker) => worker.terminate(),
  };
  for (const [fault, cause] of Object.entries(FAULTS)) {
    it(`is replaced when it ${fault}, and its loads go on`, async () => {
      const late = await mock({ body: await solid('blue'), hold: true });
      const scope = await show('<kaleido-scope paused></kaleido-scope>', {
        source: [await solid('red'), `${late.url}/a`],
      });
      const stage = mount('<sprite-stage paused></sprite-stage>');
      stage.add(new Sprite(`${late.url}/b`));
      await until(async () => (await late.requests()).length === 2);
      const [worker] = gpu.live.workers;
      cause(worker);
      await late.release();
      expectColor((await exported(stage)).at(2, 2), BLUE);
      for (const color of [BLUE, RED]) {
        scope.next();
        await nextEvent(scope, 'photochange');
        expectColor((await exported(scope)).at(2, 2), color);
      }
      expect([gpu.live.workers.size, gpu.live.workers.has(worker), scope.stats.transport === 'main']).to.eql([
        1,
        false,
        false,
      ]);
    }).timeout(60_000);
  }
});
