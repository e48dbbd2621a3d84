// The built-in easings, by the numbers that easing.ts gives them.
fn easedIn(family: u32, t: f32) -> f32 {
  if (t <= 0 || t >= 1) {
    return saturate(t);
  }
  switch family {
    case 0, 1, 2, 3 {
      return t * t * vec4f(1, t, t * t, t * t * t)[family];
    }
    case 4 {
      return 1 - direction(90 * t).x;
    }
    case 5 {
      return exp2(10 * t - 10);
    }
    case 6 {
      return 1 - sqrt((1 - t) * (1 + t));
    }
    case 7 {
      return t * t * (2.70158 * t - 1.70158);
    }
    case 8 {
      return exp2(10 * t - 10) * direction((1 - t) * 360 / 0.3).x;
    }
    default {
      let at = t * 2.75;
      let halfWidth = select(select(1, 0.5, at < 1.75), select(0.25, 0.125, at < 0.25), at < 0.75);
      let fromMiddle = at - (3 * halfWidth - 0.25);
      return halfWidth * halfWidth - fromMiddle * fromMiddle;
    }
  }
}

// 0 is linear. Then each family has three: in, out, and in-out.
fn eased(easing: u32, t: f32) -> f32 {
  if (easing == 0) {
    return t;
  }
  let mode = (easing - 1) % 3;
  let isOut = mode == 1 || (mode == 2 && t >= 0.5);
  let share = select(1., 0.5, mode == 2);
  let value = share * easedIn((easing - 1) / 3, select(t, 1 - t, isOut) / share);
  return select(value, 1 - value, isOut);
}
