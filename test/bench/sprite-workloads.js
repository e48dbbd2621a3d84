/** Moves and turns every `stride`th sprite. */
export function move(sprites, stride = 1) {
  for (let i = 0; i < sprites.length; i += stride) {
    const sprite = sprites[i];
    const x = sprite.x + 1 + (i & 3) * 0.25;
    const y = sprite.y + 0.5;
    sprite.x = x > 1280 ? x - 1280 : x;
    sprite.y = y > 720 ? y - 720 : y;
    sprite.rotation += 0.03;
  }
}

/** The same work on bare numbers: the x, y and rotation of each sprite, as a simulation would hold them. */
export function moveTriples(numbers) {
  for (let i = 0, at = 0; at < numbers.length; i++, at += 3) {
    const x = numbers[at] + 1 + (i & 3) * 0.25;
    const y = numbers[at + 1] + 0.5;
    numbers[at] = x > 1280 ? x - 1280 : x;
    numbers[at + 1] = y > 720 ? y - 720 : y;
    numbers[at + 2] += 0.03;
  }
}
