// The package as its users get it, installed outside the checkout.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { after, it } from 'node:test';
import { build, createServer } from 'vite';
import { listen, sendFile } from '../../demo/server.mjs';
import { ROOT } from '../../scripts/run.mjs';
import { colorAt, inEachBrowser, solidPng, whenReady } from './support/host.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'trifold-'));
const tool = (name) => join(ROOT, 'node_modules/.bin', name);

function run(cwd, command, ...args) {
  try {
    return execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] });
  } catch (error) {
    assert.fail(`${command} ${args.join(' ')}\n${error.stdout}${error.stderr}`);
  }
}

function pack() {
  const staging = join(scratch, 'staging');
  for (const file of ['dist', 'README.md', 'LICENSE'])
    cpSync(join(ROOT, file), join(staging, file), { recursive: true });
  // Packing the checkout itself would run `prepare`, and rebuild the files that other tests are using.
  writeFileSync(
    join(staging, 'package.json'),
    JSON.stringify({ ...JSON.parse(readFileSync(join(ROOT, 'package.json'))), scripts: {} }),
  );
  return join(staging, run(staging, 'npm', 'pack', '--silent').trim());
}

function commitCopy() {
  const repository = join(scratch, 'repository');
  for (const file of run(ROOT, 'git', 'ls-files', '-co', '--exclude-standard').split('\n')) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repository, file));
  }
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
  for (const args of [
    ['init', '-q'],
    ['add', '.'],
    [...identity, 'commit', '-qm', 'Copy'],
  ])
    run(repository, 'git', ...args);
  return `git+file://${repository}`;
}

function install(name, from) {
  const folder = join(scratch, name);
  cpSync(join(ROOT, 'test/pages/app'), folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ type: 'module', private: true }));
  run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', from);
  for (const peer of ['react', 'react-dom', 'vue', '@types/react']) {
    mkdirSync(dirname(join(folder, 'node_modules', peer)), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', peer), join(folder, 'node_modules', peer), 'junction');
  }
  mkdirSync(join(folder, 'public'));
  for (const place of ['.', 'public']) writeFileSync(join(folder, place, 'photo.png'), solidPng([0, 0, 255]));
  return folder;
}

const tarball = pack();
const apps = { tarball: install('tarball', tarball), git: install('git', commitCopy()) };
const FRAMEWORKS = ['react', 'vue'];
const viteOptions = (root, ...pages) => ({
  root,
  logLevel: 'error',
  configFile: false,
  optimizeDeps: { entries: pages },
  server: { host: '127.0.0.1', port: 0, fs: { strict: false } },
  build: { rollupOptions: { input: pages.map((page) => join(root, page)) } },
});

const sites = {};
const servers = [];
for (const [from, root] of Object.entries(apps)) {
  const options = viteOptions(root, ...FRAMEWORKS.map((name) => `${name}.html`));
  await build(options);
  const files = await listen((request, response, { pathname }) =>
    sendFile(response, pathname.match(/react|vue|assets/) ? join(root, 'dist') : root, pathname),
  );
  const dev = await (await createServer(options)).listen();
  servers.push(files, dev);
  sites[`a plain page, from the ${from} install`] = `${files.url}/plain.html`;
  for (const name of FRAMEWORKS) {
    sites[`${name} under Vite's dev server, from the ${from} install`] = `${dev.resolvedUrls.local[0]}${name}.html`;
    sites[`${name} built by Vite, from the ${from} install`] = `${files.url}/${name}.html`;
  }
}
after(async () => {
  await Promise.all(servers.map((server) => server.close()));
  rmSync(scratch, { recursive: true, force: true });
});

inEachBrowser('The package', (host) => {
  for (const [title, url] of Object.entries(sites)) {
    it(`runs in ${title}`, async () => {
      const page = await host.visit(url);
      await page.waitForSelector('stage-sprite');
      await whenReady(page, 'kaleido-scope, touch-canvas, sprite-stage');
      assert.deepEqual([await colorAt(page, 50, 50), await colorAt(page, 50, 350)], ['0,0,255', '255,0,0']);
      // A stroke makes the app reverse its keyed list of sprites.
      await page.mouse.click(50, 200);
      await page.waitForFunction(() => document.querySelector('stage-sprite').node.tint === '#ff0000');
      await whenReady(page, 'sprite-stage');
      assert.deepEqual([await colorAt(page, 50, 200), await colorAt(page, 50, 350)], ['0,0,0', '0,255,0']);
      assert.equal(await page.$eval('kaleido-scope', ({ stats }) => stats.transport), 'transfer');
      assert.deepEqual(page.faults, []);
    });
  }
});

it('can be imported in Node, with its public names', () => {
  const script = `const all = await import('trifold-elements');
    for (const part of ['kaleido-scope', 'touch-canvas', 'sprite-stage', 'sprite-stage/no-tags', 'extend', 'effects', 'path', 'bitmap-font', 'tilemap', 'particles', 'frame-writer', 'jsx']) await import('trifold-elements/' + part);
    console.log(Object.keys(all).join('\\n'))`;
  const names = run(apps.git, 'node', '--input-type=module', '-e', script).split('\n');
  for (const release of readdirSync(join(ROOT, 'test/released'))) {
    const released = readFileSync(join(ROOT, 'test/released', release, 'exports.txt'), 'utf8').split('\n');
    assert.deepEqual(
      released.filter((name) => !names.includes(name)),
      [],
    );
  }
});

async function bundled(code) {
  writeFileSync(join(apps.tarball, 'one.js'), code);
  const options = viteOptions(apps.tarball, 'one.js');
  const { output } = await build({ ...options, build: { ...options.build, write: false, minify: false } });
  return output[0].code;
}

it('leaves out the other elements when one is imported', async () => {
  const TAGS = ['kaleido-scope', 'touch-canvas', 'sprite-stage'];
  const definedBy = async (entry) => {
    const code = await bundled(`import '${entry}';`);
    return TAGS.filter((tag) => code.includes(`define("${tag}"`));
  };
  for (const tag of TAGS) assert.deepEqual(await definedBy(`trifold-elements/${tag}`), [tag]);
  assert.deepEqual(await definedBy('trifold-elements'), TAGS);
  assert.deepEqual(await definedBy('trifold-elements/sprite-stage/no-tags'), ['sprite-stage']);
});

it('leaves out the widgets, and the other nodes, of a page that uses only Sprite', async () => {
  const NODES = ['Sprite', 'Button', 'TextField', 'Widget', 'Label', 'NineSlice', 'Clip'];
  const keptBy = async (entry) => {
    const code = await bundled(
      `import { Sprite } from '${entry}'; document.querySelector('sprite-stage').add(new Sprite());`,
    );
    return NODES.filter((name) => new RegExp(`class ${name} `).test(code));
  };
  assert.deepEqual(await keptBy('trifold-elements/sprite-stage/no-tags'), ['Sprite']);
  // The other entries define <stage-button> and the rest, which keep their nodes.
  assert.ok(!(await keptBy('trifold-elements/sprite-stage')).includes('TextField'));
});

it('ships types for tags, events and JSX, source maps and a manifest', () => {
  const options = [
    '--noEmit',
    '--strict',
    '--jsx',
    'react-jsx',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    '--types',
    'react',
  ];
  run(apps.tarball, tool('tsc'), ...options, 'types.tsx');
  const read = (file) => JSON.parse(readFileSync(join(apps.git, 'node_modules/trifold-elements/dist', file)));
  for (const map of ['cdn/trifold.js.map', 'modules/components/sprite-stage/sprite-stage.js.map'])
    assert.ok(read(map).sources.some((source) => source.endsWith('sprite-stage.ts') && !source.startsWith('/')));
  const elements = read('custom-elements.json').modules.flatMap(({ declarations }) => declarations);
  assert.equal(elements.length, 12);
  assert.equal(elements[0].attributes.find(({ name }) => name === 'mirror-duration').default, '5');
});

it('compiles the TypeScript programs that were written against each release', () => {
  for (const release of readdirSync(join(ROOT, 'test/released'))) {
    cpSync(join(ROOT, 'test/released', release, 'consumer.ts'), join(apps.tarball, `${release}.ts`));
    const options = '--noEmit --strict --noImplicitOverride --verbatimModuleSyntax --module nodenext --target es2022';
    run(apps.tarball, tool('tsc'), ...options.split(' '), '--types', 'react', `${release}.ts`);
  }
});

it('passes publint and are-the-types-wrong', () => {
  run(scratch, tool('publint'), 'run', tarball, '--strict');
  run(scratch, tool('attw'), tarball, '--profile', 'esm-only');
});
