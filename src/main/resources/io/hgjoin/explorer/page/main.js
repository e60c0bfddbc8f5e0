// Waits for the graph, and then shows the view that the URL names.
import { here } from './base/address.js';
import { fill } from './base/dom.js';
import { graph } from './base/graph.js';
import { topBar } from './parts/top-bar.js';
import { awaitGraph } from './views/loading.js';
import { nodeView } from './views/node.js';
import { overviewView } from './views/overview.js';
import { sqlView } from './views/sql.js';
import { whyView } from './views/why.js';

// A view is a function of a signal, which aborts when the user leaves it. It returns its element,
// and `show`, which is called with each address that it has until then.
const VIEWS = new Map([
  ['overview', overviewView],
  ['node', nodeView],
  ['why', whyView],
  ['sql', sqlView],
]);

const main = document.querySelector('main');
const bar = topBar(document.querySelector('header'));
let current = null;

function route() {
  const address = here();
  const name = VIEWS.has(address.view) ? address.view : 'overview';
  if (current?.name !== name) {
    const isFirst = current === null;
    current?.leaving.abort();
    const leaving = new AbortController();
    current = { name, leaving, view: VIEWS.get(name)(leaving.signal) };
    fill(main, current.view.element);
    if (!isFirst) {
      main.focus({ preventScroll: true });
    }
    scrollTo(0, 0);
  }
  bar.mark(name, address);
  current.view.show(address);
}

graph.open(await awaitGraph(main));
bar.enable();
addEventListener('hashchange', route);
route();
