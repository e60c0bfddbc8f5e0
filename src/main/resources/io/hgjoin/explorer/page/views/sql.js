// The user's own SQL: an editor, and a statement's rows or its plan.
import { addressOf, here, whole } from '../base/address.js';
import { fill, h } from '../base/dom.js';
import { count, duration, megabytes, number } from '../base/format.js';
import { graph } from '../base/graph.js';
import { icon } from '../base/icons.js';
import { errorNotice, hint, notice } from '../base/notices.js';
import { ask, fetchCsv } from '../base/server.js';
import { createEditor } from '../parts/editor.js';
import { pager } from '../parts/node-list.js';
import { resultTable } from '../parts/result-table.js';
import { examples, sqlGuide } from '../parts/sql-guide.js';

const PAGE = 100;
const PLAN_LINES = 1000;
const TICK_MILLIS = 100;
const HAS_NO_PLAN = /^(?:\s|--.*(?:\n|$))*(?:(?:explain|show|describe)\b|$)/i;
const TABS = new Map([
  ['rows', { title: 'Rows', prefix: '' }],
  ['plan', { title: 'Plan', prefix: 'EXPLAIN\n' }],
  ['timed', { title: 'Plan with times', prefix: 'EXPLAIN ANALYZE\n' }],
]);

// What was typed and not run outlasts a visit to another view.
let draft = null;

function download(blob) {
  const href = URL.createObjectURL(blob);
  h('a', { href, download: 'result.csv' }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function sqlView(leaving) {
  const [host, tabs, foot] = [h('.editor'), h('nav.tabs', { 'aria-label': 'Result' }), h('.result-foot', { tabindex: -1 })];
  const [result, status] = [h('.result'), h('span.status')];
  const editor = createEditor(host, () => run());
  const stop = h('button.stop', { disabled: true, title: 'Esc', onclick: () => running.abort() }, icon('stop'), 'Stop');
  // The pages that were read of the last statement, so that turning back runs nothing.
  let pages = new Map();
  let running = null;
  let shown = null;

  /** Runs one task at a time, with a clock and the Stop button. */
  async function perform(task, sql, linesAdded) {
    running?.abort();
    const mine = new AbortController();
    const start = performance.now();
    const progress = { text: 'Running' };
    const clock = setInterval(() => fill(status, `${progress.text}, ${duration(performance.now() - start)}`), TICK_MILLIS);
    running = mine;
    stop.disabled = false;
    result.ariaBusy = true;
    editor.clearMarks();
    try {
      await task(AbortSignal.any([mine.signal, leaving]), progress);
    } catch (error) {
      if (running === mine) {
        fill(foot);
        fill(result, mine.signal.aborted ? stopped(performance.now() - start) : failure(error, sql, linesAdded));
      }
    } finally {
      clearInterval(clock);
      if (running === mine) {
        running = null;
        stop.disabled = true;
        result.ariaBusy = false;
        fill(status);
      }
    }
  }

  function failure(error, sql, linesAdded) {
    const place = /^Line (\d+), column (\d+): (.*)/s.exec(error.message);
    if (!place) {
      return errorNotice(error);
    }
    const [line, column] = [Math.max(1, place[1] - linesAdded), Number(place[2])];
    if (editor.text() === sql) {
      editor.pointAt(line, column);
    }
    const text = sql.split('\n')[line - 1] ?? '';
    return errorNotice(new Error(`Line ${line}, column ${column}: ${place[3]}`),
      h('pre.code', `${text}\n${text.slice(0, column - 1).replace(/[^\t]/g, ' ')}^`));
  }

  function showPage(answer, page, limit) {
    const offset = (page - 1) * limit;
    const turn = (step) => () => here().with({ page: page + step > 1 ? page + step : null }).go();
    const end = offset + answer.rows.length;
    const range = `Rows ${number(offset + 1)}–${number(end)}${answer.hasMore ? '' : ` of ${number(end)}`}`;
    fill(result, resultTable(answer, offset), answer.rows.length === 0 && hint(page > 1 ? 'The rows end before this page.' : 'No rows.'));
    fill(foot, h('span', { role: 'status' }, page === 1 && limit === PAGE && !answer.hasMore && `${count(end, 'row')} in `, duration(answer.millis)),
      (page > 1 || answer.hasMore) && pager(answer.rows.length > 0 && range, page > 1 ? turn(-1) : null, answer.hasMore ? turn(1) : null));
  }

  function execute(address) {
    const sql = address.text('q');
    const prefix = HAS_NO_PLAN.test(sql) ? '' : TABS.get(tabOf(address)).prefix;
    const [page, limit] = [whole(address.text('page'), 1) || 1, prefix ? PLAN_LINES : PAGE];
    const question = { sql: prefix + sql, offset: (page - 1) * limit, limit };
    const key = JSON.stringify(question);
    perform(async (signal) => {
      pages.set(key, pages.get(key) ?? (await ask('rows', question, signal)).answer);
      showPage(pages.get(key), page, limit);
    }, sql, prefix ? 1 : 0);
  }

  function run(show = tabOf(here())) {
    const address = addressOf('sql', { q: editor.text(), show: show === 'rows' ? null : show });
    pages = new Map();
    if (address.href === here().href) {
      execute(address);
    } else {
      address.go();
    }
  }

  function save() {
    const sql = editor.text();
    perform(async (signal, progress) =>
      download(await fetchCsv(sql, signal, (bytes) => { progress.text = `Saving, ${megabytes(bytes)}`; })), sql, 0);
  }

  addEventListener('keydown', (event) => event.key === 'Escape' && !event.defaultPrevented && running?.abort(), { signal: leaving });
  leaving.addEventListener('abort', () => { draft = { over: shown, text: editor.text() }; });

  return {
    element: h('.view', h('.columns.narrow', h('.stack',
      h('section.panel', host, h('.tools.editor-tools',
        h('button.primary.run', { onclick: () => run() }, icon('run'), 'Run'), stop, status,
        h('span.keys', h('kbd', 'Ctrl Enter'), 'runs', h('kbd', 'Ctrl Space'), 'completes'),
        h('button.save', { onclick: save }, icon('save'), 'Save CSV'))),
      h('section.panel', h('.panel-head', tabs, foot), result)), sqlGuide(editor.insert))),

    show(address) {
      const sql = address.text('q');
      graph.entitle('SQL');
      if (sql !== shown || sql === null) {
        pages = new Map();
        editor.show(draft?.over === sql ? draft.text : sql ?? examples()[0][1]);
      }
      [shown, draft] = [sql, null];
      fill(tabs, [...TABS].map(([name, { title }]) =>
        h('button.quiet', { 'aria-current': name === tabOf(address), 'data-key': name, onclick: () => run(name) }, title)));
      if (sql === null) {
        perform(() => {
          fill(foot);
          fill(result, invitation());
        });
        editor.focus();
      } else {
        execute(address);
      }
    },
  };
}

const tabOf = (address) => (TABS.has(address.text('show')) ? address.text('show') : 'rows');

const invitation = () => notice('table', 'Run a statement',
  hint('Each tag is a table, and ', h('code', 'a.node REACHES b.node'), ' joins them along paths of any length.'));

const stopped = (millis) => notice('stop', 'Stopped', hint(`The statement was cancelled after ${duration(millis)}.`));
