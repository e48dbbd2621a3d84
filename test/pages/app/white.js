export const WHITE =
  "data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg'><rect width='300' height='150' fill='white'/></svg>";
