/** Makes a button pause and play some elements. Under reduced motion they start paused. */
export function pauseButton(button, elements) {
  function setPaused(paused) {
    for (const element of elements) element.paused = paused;
    button.textContent = paused ? 'Play' : 'Pause';
  }
  button.onclick = () => setPaused(!elements[0].paused);
  setPaused(matchMedia('(prefers-reduced-motion: reduce)').matches);
}
