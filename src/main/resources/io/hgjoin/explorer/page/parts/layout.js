// Places boxes, in ranks by dagre or in the rows of a chain, and finds a curve for each arrow.

const MARGIN = 24;
const LOOP_HEIGHT = 46;
const LOOP_WIDTH = 44;
const HEAD = 7;
const ROW_GAP = 58;
const BESIDE_LABEL = 52;
const LEAST_SCALE = 0.85;

/** A curve through points, level at each. */
function curve(points) {
  return points.map(({ x, y }, index) => {
    const last = points[index - 1];
    return last ? `C${(last.x + x) / 2} ${last.y} ${(last.x + x) / 2} ${y} ${x} ${y}` : `M${x} ${y}`;
  }).join('');
}

/**
 * An arrow is level across each rank, and so bends only where it can hit nothing. One that runs
 * against the ranks meets its boxes off their middles, clear of the others.
 */
function route(from, to, points, isMutual, widthAt) {
  const way = Math.sign(to.x - from.x);
  const inner = points.flatMap(({ x, y }) => [-way, way].map((end) => ({ x: x + end * widthAt(x) / 2, y })));
  const shift = (box, near) => (way > 0 || isMutual ? 0 : (near.y < box.y ? -1 : 1) * Math.min(box.height / 4, 20));
  const start = { x: from.x + way * (from.width / 2 + (isMutual ? HEAD : 0)), y: from.y + shift(from, inner[0]) };
  const end = { x: to.x - way * (to.width / 2 + HEAD), y: to.y + shift(to, inner.at(-1)) };
  return [start, ...inner, end];
}

function loop(box) {
  const top = box.y - box.height / 2;
  const [left, right, peak] = [box.x - LOOP_WIDTH / 2, box.x + LOOP_WIDTH / 2, top - LOOP_HEIGHT * 0.7];
  const path = `M${right} ${top}C${right + 8} ${peak} ${left - 6} ${peak} ${left} ${top - HEAD}`;
  return { path, x: box.x, y: top - LOOP_HEIGHT + 10 };
}

/**
 * Boxes have a `width` and a `height`, and so have arrows, for their labels; an arrow's `from` and
 * `to` are places among the boxes, and one that `isMutual` has two heads. Returns the middle of
 * each box and of each label.
 */
export function inRanks(boxes, arrows) {
  const ranks = new dagre.graphlib.Graph().setGraph({
    rankdir: 'LR', nodesep: 12, edgesep: 10, ranksep: 60, acyclicer: 'greedy', marginx: MARGIN, marginy: MARGIN,
  });
  const loops = new Map(arrows.filter(({ from, to }) => from === to).map((arrow) => [arrow.from, arrow]));
  const room = (index) => (loops.has(index) ? LOOP_HEIGHT : 0);
  boxes.forEach(({ width, height }, index) => ranks.setNode(`n${index}`, {
    width: Math.max(width, loops.get(index)?.width ?? 0), height: height + room(index),
  }));
  arrows.filter(({ from, to }) => from !== to)
    .forEach(({ from, to, width, height }) => ranks.setEdge(`n${from}`, `n${to}`, { width, height, labelpos: 'c' }));
  dagre.layout(ranks);

  const widths = new Map();
  const widthAt = (x) => widths.get(x) ?? 0;
  [...ranks.nodes().map((name) => ranks.node(name)), ...ranks.edges().map((name) => ranks.edge(name))]
    .forEach(({ x, width }) => widths.set(x, Math.max(width, widthAt(x))));

  // The boxes of a column are all as wide as its widest.
  const placed = boxes.map(({ height }, index) => {
    const { x, y } = ranks.node(`n${index}`);
    return { x, y: y + room(index) / 2, width: widthAt(x), height };
  });
  const routes = arrows.map(({ from, to, isMutual }) => {
    if (from === to) {
      return loop(placed[from]);
    }
    const { x, y, points } = ranks.edge(`n${from}`, `n${to}`);
    const corners = route(placed[from], placed[to], points.slice(1, -1), isMutual, widthAt);
    return { path: curve(corners), x, y };
  });
  return { width: ranks.graph().width, height: ranks.graph().height, boxes: placed, arrows: routes };
}

/**
 * As `inRanks`, where each arrow leads from one box to the next. The chain winds down through as
 * many columns as fit the room: from left to right in the first row, and back in the second.
 */
export function inRows(boxes, arrows, room) {
  const most = (items, side) => Math.max(0, ...items.map((item) => item[side]));
  const size = { width: most(boxes, 'width'), height: most(boxes, 'height') };
  const gap = most(arrows, 'width') + BESIDE_LABEL;
  const fitting = Math.max(1, Math.floor((room / LEAST_SCALE - 2 * MARGIN + gap) / (size.width + gap)));
  const rows = Math.ceil(boxes.length / fitting);
  const columns = Math.ceil(boxes.length / rows);
  const placed = boxes.map((box, index) => {
    const row = Math.floor(index / columns);
    const column = row % 2 === 0 ? index % columns : columns - 1 - index % columns;
    const x = MARGIN + size.width / 2 + column * (size.width + gap);
    return { x, y: MARGIN + size.height / 2 + row * (size.height + ROW_GAP), width: size.width, height: box.height };
  });
  const routes = arrows.map((arrow) => {
    const [from, to] = [placed[arrow.from], placed[arrow.to]];
    const [right, down] = [Math.sign(to.x - from.x), Math.sign(to.y - from.y)];
    const beside = (box, way, space) =>
      ({ x: box.x + way * right * (box.width / 2 + space), y: box.y + way * down * (box.height / 2 + space) });
    const [start, end] = [beside(from, 1, 0), beside(to, -1, HEAD)];
    return { path: `M${start.x} ${start.y}L${end.x} ${end.y}`, x: (start.x + end.x) / 2, y: (start.y + end.y) / 2 };
  });
  return {
    width: 2 * MARGIN + columns * (size.width + gap) - gap,
    height: 2 * MARGIN + rows * (size.height + ROW_GAP) - ROW_GAP,
    boxes: placed,
    arrows: routes,
  };
}
