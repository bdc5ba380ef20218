function search(limit) {
  const seen = [];
  rows: for (let row = 0; row < 4; row++) {
    columns: for (let column = 0; column < 4; column++) {
      switch (column) {
        case row:
          continue columns;
        case 3:
          continue rows;
      }
      while (row + column > limit) break rows;
      seen.push(`${row}${column}`);
    }
  }
  return seen.join(" ");
}
console.log(search(2), "|", search(9));

function blocks(skip) {
  let trail = "";
  for (let i = 0; i < 4; i++) {
    inner: {
      if (i === skip) break inner;
      if (i === 2) continue;
      if (i === 3) break;
      trail += "a";
    }
    trail += i;
  }
  return trail;
}
console.log(blocks(0), blocks(3));

function name(value) {
  let trail = "";
  switch (value) {
    case 1:
      trail += "one";
    default:
      trail += "other";
    case 2:
      trail += "two";
      break;
    case 3:
      trail += "three";
  }
  return trail;
}
console.log([1, 2, 3, 4].map(name).join());

function size(list) {
  switch (true) {
    case !list:
      return "none";
    case list.length > 1:
      return "many";
  }
  return "few";
}
console.log(size(), size([1]), size([1, 2]));

function tidy() {
  try {
    throw new Error("swallowed");
  } catch {
    return "tidy";
  }
}
function guarded(mode) {
  const trail = [];
  try {
    for (let i = 0; i < 2; i++) {
      try {
        if (mode === "return") return trail;
        if (mode === "break") break;
        if (mode === "continue") continue;
        if (mode === "throw") throw new Error("first");
        trail.push("body");
      } finally {
        trail.push(tidy());
        if (mode === "override") throw new Error("second");
      }
      trail.push("after");
    }
  } catch (error) {
    trail.push(error.message);
  }
  return trail;
}
for (const mode of ["plain", "return", "break", "continue", "throw", "override"]) console.log(guarded(mode).join());

function calledOff() {
  try {
    for (const turn of [1, 2]) {
      try {
        return "too early";
      } finally {
        continue;
      }
    }
  } finally {
    tidy();
  }
  return "at the end";
}
console.log(calledOff());
