const [scope, broken, address, status, print] = ['scope', 'broken', 'address', 'status', 'print'].map((id) =>
  document.getElementById(id),
);

const BACK_ENDS = { webgpu: 'Drawn with WebGPU.', canvas2d: 'Drawn with Canvas 2D.' };

function describeWhenReady() {
  scope.ready.then(
    () => (status.textContent = BACK_ENDS[scope.backend]),
    ({ message }) => (status.textContent = message),
  );
}

address.form.addEventListener('submit', (event) => {
  event.preventDefault();
  scope.src = address.value;
  describeWhenReady();
});
print.addEventListener('click', () => window.print());
// This one is meant to fail, so its error is kept out of the console.
broken.addEventListener('error', (event) => event.preventDefault());
broken.src = 'data:,not-a-photo';
describeWhenReady();
