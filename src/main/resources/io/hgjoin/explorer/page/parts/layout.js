// Places boxes in ranks, by dagre, and finds a curve for each arrow.

const MARGIN = 24;
const LOOP_HEIGHT = 46;
const LOOP_WIDTH = 44;
const HEAD = 7;

// The arithmetic is written for ranks from left to right, and turned for those from the top down.
const turned = ({ x, y, width, height }) => ({ x: y, y: x, width: height, height: width });

/** A curve through points, level at each. */
function curve(points, turn) {
  const at = (x, y) => `${turn({ x, y }).x} ${turn({ x, y }).y}`;
  return points.map(({ x, y }, index) => {
    const last = points[index - 1];
    return last ? `C${at((last.x + x) / 2, last.y)} ${at((last.x + x) / 2, y)} ${at(x, y)}` : `M${at(x, y)}`;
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
 * `to` are places among the boxes, and one that `isMutual` has two heads. Returns
 * the middle of each box and of each label.
 */
export function layOut(boxes, arrows, isDownward) {
  const ranks = new dagre.graphlib.Graph().setGraph({
    rankdir: isDownward ? 'TB' : 'LR', nodesep: 12, edgesep: 10, ranksep: isDownward ? 38 : 60,
    acyclicer: 'greedy', marginx: MARGIN, marginy: MARGIN,
  });
  const loops = new Map(arrows.filter(({ from, to }) => from === to).map((arrow) => [arrow.from, arrow]));
  const room = (index) => (loops.has(index) ? LOOP_HEIGHT : 0);
  boxes.forEach(({ width, height }, index) => ranks.setNode(`n${index}`, {
    width: Math.max(width, loops.get(index)?.width ?? 0), height: height + room(index),
  }));
  arrows.filter(({ from, to }) => from !== to)
    .forEach(({ from, to, width, height }) => ranks.setEdge(`n${from}`, `n${to}`, { width, height, labelpos: 'c' }));
  dagre.layout(ranks);

  const turn = isDownward ? turned : (same) => same;
  const widths = new Map();
  const widthAt = (x) => widths.get(x) ?? 0;
  [...ranks.nodes().map((name) => ranks.node(name)), ...ranks.edges().map((name) => ranks.edge(name))]
    .map(turn).forEach(({ x, width }) => widths.set(x, Math.max(width, widthAt(x))));

  // The boxes of a column are all as wide as its widest.
  const placed = boxes.map(({ width, height }, index) => {
    const { x, y } = ranks.node(`n${index}`);
    return { x, y: y + room(index) / 2, width: isDownward ? width : widthAt(x), height };
  });
  const routes = arrows.map(({ from, to, isMutual }) => {
    if (from === to) {
      return loop(placed[from]);
    }
    const { x, y, points } = ranks.edge(`n${from}`, `n${to}`);
    const corners = route(turn(placed[from]), turn(placed[to]), points.slice(1, -1).map(turn), isMutual, widthAt);
    return { path: curve(corners, turn), x, y };
  });
  return { width: ranks.graph().width, height: ranks.graph().height, boxes: placed, arrows: routes };
}
