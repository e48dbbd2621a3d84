// The frame round every example: the navigation, and the example's own source.
const PAGES = {
  'kaleidoscope.html': 'Kaleidoscope',
  'sound.html': 'Sound',
  'live-worker.html': 'Live worker',
  'sketch.html': 'Drawing',
  'swarm.html': 'Swarm',
  'petals.html': 'Petals',
  'actions.html': 'Actions',
  'input.html': 'Input',
  'tags.html': 'Tags',
  'effects.html': 'Effects',
  'shader.html': 'Shader',
  'pond.html': 'Pond',
  'inventory.html': 'Inventory',
  'particles.html': 'Particles',
  'extend.html': 'Extend',
  'any-page.html': 'Any page',
  'game.html': 'Game',
  'platformer.html': 'Platformer',
  'bench/': 'Benchmark',
};

const make = (tag, properties, ...children) => {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
};

const links = Object.entries(PAGES).map(([path, title]) => {
  const { href } = new URL(path, import.meta.url);
  return make('a', { href, ariaCurrent: href === location.href ? 'page' : null }, title);
});
const home = make('a', { href: new URL('.', import.meta.url) }, 'trifold-elements');
document.body.prepend(make('header', {}, home, make('nav', {}, ...links)));

function sourceView(path) {
  const code = make('pre');
  const ontoggle = async () => (code.textContent ||= await (await fetch(path)).text());
  return make('details', { ontoggle }, make('summary', {}, `Source: ${path}`), code);
}

const files = [
  location.pathname.split('/').at(-1) || 'index.html',
  ...(document.body.dataset.sources?.split(' ') ?? []),
];
document.body.append(make('footer', {}, ...files.map(sourceView)));
