// The cases that hold for all three elements.
import {
  difference,
  errorsOf,
  expect,
  exported,
  frames,
  gpu,
  input,
  mount,
  rejection,
  screenshot,
  until,
} from '../support/index.js';

/** `fill(element)` gives an element content that uses an image, and resolves once it has been handed over. */
export function describeAnyElement(tag, fill, { takesInput = false } = {}) {
  async function filled(attributes = '', before = '') {
    const holder = mount(`<div>${before}<${tag} paused ${attributes}></${tag}></div>`);
    await fill(holder.lastElementChild);
    return holder.lastElementChild;
  }
  async function shown(attributes) {
    const element = await filled(attributes);
    await element.ready;
    return element;
  }
  const canvasOf = (element) => element.shadowRoot.querySelector('canvas');

  describe(`<${tag}> as any element`, () => {
    it('is a 300×150 block until CSS says otherwise', async () => {
      const element = await shown();
      expect([getComputedStyle(element).display, element.offsetWidth, element.offsetHeight]).to.eql([
        'block',
        300,
        150,
      ]);
      element.style.cssText = 'width: 200px; aspect-ratio: 4';
      await until(() => canvasOf(element).height === 50);
      expect(canvasOf(element).width).to.equal(200);
    });

    it('draws no frames while nothing changes, and one for a step', async () => {
      const element = await shown();
      await frames(5);
      const drawn = element.stats.frames;
      await frames(5);
      expect(element.stats.frames).to.equal(drawn);
      element.step(0.1);
      expect(element.stats.frames).to.equal(drawn + 1);
      expect(() => element.step(-1)).to.throw('-1');
    });

    it('neither loads nor draws far off screen', async () => {
      const element = await filled('', '<div style="height: 5000px"></div>');
      element.paused = false;
      await frames(10);
      expect(element.stats).to.include({ frames: 0, textureBytes: 0 });
      element.scrollIntoView();
      await element.ready;
      scrollTo(0, 0);
      await frames(5);
      const drawn = element.stats.frames;
      await frames(5);
      expect(element.stats.frames).to.equal(drawn);
    });

    it('exports what is on the screen, at any size and in any place', async () => {
      const element = await shown();
      const onScreen = await screenshot(element);
      expect(difference(await exported(element, {}, 'white'), onScreen).worst).to.be.at.most(2);
      expect(await exported(element, { width: 900 })).to.include({ width: 900, height: 450 });
      expect((await element.toBlob({ type: 'image/webp' })).type).to.equal('image/webp');
      expect((await rejection(element.toBlob({ width: 8193 }))).message).to.include('8192');
      element.remove();
      await frames();
      expect(difference(await exported(element, {}, 'white'), onScreen).worst).to.be.at.most(2);
    });

    it('goes on where it was when moved, or attached again later', async () => {
      const element = await shown();
      const holder = element.parentNode;
      element.step(2);
      const before = await screenshot(element);
      holder.append(element);
      expect(difference(await screenshot(element), before).worst).to.equal(0);
      element.remove();
      await frames(2);
      expect(element.stats.textureBytes).to.equal(0);
      await holder.appendChild(element).ready;
      expect(difference(await screenshot(element), before).worst).to.equal(0);
    });

    it('still draws when another that shows the same image is removed', async () => {
      const [leaving, staying] = [await shown(), await shown()];
      const before = await exported(staying);
      leaving.remove();
      await frames(2);
      expect(difference(await exported(staying), before).worst).to.equal(0);
      expect([gpu.deviceCount, gpu.counts().workers]).to.eql([1, 1]);
    });

    it('leaves nothing behind after 200 comings and goings, some while starting', async () => {
      await frames(3);
      const before = JSON.stringify(gpu.counts());
      const listeners = watchGlobalListeners();
      for (let i = 0; i < 200; i++) {
        const element = await filled();
        element.step();
        if (i % 20 === 0) await element.ready;
        else if (i % 5 === 0) await frames();
        element.parentNode.remove();
      }
      await until(() => JSON.stringify(gpu.counts()) === before);
      expect(listeners.stop()).to.equal(0);
    }).timeout(180_000);

    it('brings the same picture back when the device is lost, twice', async () => {
      const element = await shown();
      element.step(1);
      const before = await screenshot(element);
      for (let loss = 0; loss < 2; loss++) {
        await gpu.loseDevice();
        await element.ready;
        expect(element.backend).to.equal('webgpu');
        expect(difference(await screenshot(element), before).worst).to.equal(0);
      }
    });

    for (const style of ['width: 0', 'display: none', 'width: 30000px', 'height: 30000px']) {
      it(`copes with "${style}"`, async () => {
        const element = await shown();
        element.style.cssText = style;
        const { width, height } = element.getBoundingClientRect();
        element.step(0.1);
        await frames(3);
        expect(element.getBoundingClientRect()).to.include({ width, height });
        expect(Math.max(canvasOf(element).width, canvasOf(element).height)).to.be.within(1, 8192);
      });
    }

    it('reports a bad value by name and uses the default; keywords forgive case and spaces', async () => {
      const element = await shown('filter=" Nearest  LINEAR "');
      expect(element.filter).to.equal('nearest linear');
      element.setAttribute('filter', 'blurry');
      const [{ code, message }] = await errorsOf(element);
      expect([code, element.filter]).to.eql(['bad-value', 'linear']);
      expect(message).to.include('filter').and.to.include('"blurry"').and.to.include('nearest');
    });

    it('keeps drawing when another element throws', async () => {
      const [broken, sound] = [await shown(), await shown()];
      broken.$describe = () => {
        throw new Error('Broken on purpose');
      };
      const drawn = sound.stats.frames;
      for (const element of [broken, sound]) element.style.width = '200px';
      expect((await errorsOf(broken))[0].message).to.equal('Broken on purpose');
      await until(() => sound.stats.frames > drawn);
      broken.remove();
    });

    it('gives a stream that a video can play', async () => {
      const element = await shown();
      const video = Object.assign(document.createElement('video'), { muted: true, srcObject: element.captureStream() });
      await video.play();
      expect([video.videoWidth, video.videoHeight]).to.eql([300, 150]);
      video.srcObject.getTracks()[0].stop();
    });

    it('lets the wheel scroll the page', async () => {
      await shown();
      mount('<div style="height: 3000px"></div>');
      await frames(3);
      await input(['mouse', 'move', 50, 50], ['mouse', 'wheel', { deltaY: 100 }]);
      await until(() => scrollY >= 99);
      expect(scrollY).to.be.closeTo(100, 30);
    });

    it(takesInput ? 'keeps swipes for itself' : 'leaves swipes to the page', async () => {
      const { parentNode } = canvasOf(await shown());
      expect(getComputedStyle(parentNode).touchAction).to.equal(takesInput ? 'none' : 'auto');
    });
  });
}

/** Counts listeners that are added to objects which outlive an element, and not removed. */
function watchGlobalListeners() {
  const { addEventListener, removeEventListener } = EventTarget.prototype;
  const open = new Set();
  const lasts = (target) => [window, document, document.fonts].includes(target) || target instanceof MediaQueryList;
  Object.assign(EventTarget.prototype, {
    addEventListener(type, listener, options) {
      if (lasts(this)) open.add(listener);
      options?.signal?.addEventListener('abort', () => open.delete(listener));
      addEventListener.call(this, type, listener, options);
    },
    removeEventListener(type, listener, options) {
      open.delete(listener);
      removeEventListener.call(this, type, listener, options);
    },
  });
  return { stop: () => (Object.assign(EventTarget.prototype, { addEventListener, removeEventListener }), open.size) };
}
