import { Label } from '../../../dist/sprite-stage.js';
import { difference, expect, exported, gpu, replaceForTest } from '../../support/index.js';
import { newStage } from './support.js';

/** Counts calls of some methods until the test ends. */
function countCalls(...methods) {
  const counts = {};
  for (const [owner, name] of methods) {
    const original = owner.prototype[name];
    counts[name] = 0;
    replaceForTest(owner.prototype, name, function (...args) {
      counts[name]++;
      return original.apply(this, args);
    });
  }
  return counts;
}

const LOOKS = [
  { font: '16px sans-serif' },
  { font: 'bold 23px serif', color: 'gold', strokeWidth: 2, strokeColor: 'navy' },
  { font: 'italic 13px serif', color: '#f008', align: 'center' },
  { font: '11px monospace', scale: 1.7, align: 'right', wrapWidth: 140 },
];
const TEXTS = [
  '7',
  '1234567890',
  'Score: 4711',
  '-12.5%',
  '3 of 11 ❤️',
  'נקודות 42',
  'النقاط 17',
  'office 1/2',
  'A\n12',
];

describe('Labels on shared pages', () => {
  it('have the same pixels when their number has changed as when they are new', async () => {
    for (const look of LOOKS) {
      const [changed, fresh] = [await newStage('style="height: 280px"'), await newStage('style="height: 280px"')];
      const add = (stage, text, i) => stage.add(new Label(text, { ...look, x: 150, y: 16 + 30 * i }));
      const labels = TEXTS.map((_, i) => add(changed, '0', i));
      for (const text of ['0', '88888888888', '5']) {
        for (const label of labels) label.text = text;
        changed.step();
      }
      labels.forEach((label, i) => (label.text = TEXTS[i]));
      changed.step();
      const twins = TEXTS.map((text, i) => add(fresh, text, i));
      const { worst } = difference(await exported(changed), await exported(fresh));
      expect(
        labels.map(({ width }) => width),
        look.font,
      ).to.eql(twins.map(({ width }) => width));
      expect(worst, look.font).to.be.below(4);
      for (const stage of [changed, fresh]) stage.remove();
    }
  });

  it('draw no canvas and make no texture for a changed score', async () => {
    const stage = await newStage();
    const label = stage.add(new Label('', { x: 20, y: 20, anchorX: 0, font: '20px monospace', strokeWidth: 1 }));
    for (const score of [1000, 1001, 1002]) {
      label.text = `Score ${score}`;
      stage.step();
    }
    const counts = countCalls(
      [OffscreenCanvasRenderingContext2D, 'fillText'],
      [GPUDevice, 'createTexture'],
      [GPUQueue, 'copyExternalImageToTexture'],
      [GPUQueue, 'writeTexture'],
    );
    for (let score = 1003; score < 9999; score += 137) {
      label.text = `Score ${score}`;
      stage.step();
    }
    expect(Object.values(counts)).to.eql([0, 0, 0, 0]);
  });

  it('take one draw for 500 damage numbers, and no more memory as those come and go', async () => {
    const stage = await newStage();
    const labels = [];
    const bytes = [];
    for (let frame = 0; frame < 60; frame++) {
      for (let i = 0; i < 50; i++) labels.push(stage.add(new Label(37 * frame + i, { x: 6 * i, y: 2 * frame })));
      while (labels.length > 500) labels.shift().destroy();
      stage.step();
      bytes.push(stage.stats.textureBytes);
    }
    expect(stage.stats.drawCalls).to.equal(1);
    expect(bytes[59]).to.be.at.most(bytes[30]);
  });

  it('come back after the device is lost, and are freed with their stage', async () => {
    const stage = await newStage();
    const label = stage.add(new Label('1', { x: 99, y: 50 }));
    stage.add(new Label('Lives', { x: 99, y: 90 }));
    for (const text of ['2', '345']) ((label.text = text), stage.step());
    const before = await exported(stage);
    await gpu.loseDevice();
    expect(difference(await exported(stage), before).worst).to.be.below(4);
    const { textures } = gpu.counts();
    stage.remove();
    await Promise.resolve();
    await new Promise(requestAnimationFrame);
    expect(gpu.counts().textures).to.be.below(textures);
  });
});
