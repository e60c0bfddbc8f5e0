// CodeMirror, taught our SQL and the graph's names.
import { h } from '../base/dom.js';
import { graph } from '../base/graph.js';

const KEYWORDS = `all analyze and any array as asc between by case cast cross desc distinct else end escape except
  exists explain filter from full group having in inner intersect is join lateral left like limit not offset on or
  order ordinality outer over partition recursive right select then union unnest using values when where with
  false null true`
  .split(/\s+/);
const GRAPH_WORDS = ['reaches', 'links', 'to', 'via', 'within', 'node_of', 'distance', 'shortest_path'];
const GRAPH_NAMES = ['hgjoin.nodes', 'hgjoin.edges', 'hgjoin.tags', 'hgjoin.summary', 'hgjoin.problems', 'node'];

const setOf = (words) => Object.fromEntries(words.map((word) => [word, true]));

const MODE = {
  name: 'sql',
  keywords: setOf(KEYWORDS),
  atoms: setOf(GRAPH_WORDS),
  builtin: {},
  support: {},
  backslashStringEscapes: false,
  hooks: { '"': (stream) => stream.match(/^(?:[^"]|"")*"?/) && 'variable' },
};

export function highlighted(sql) {
  const code = h('pre.code');
  CodeMirror.runMode(sql, MODE, (text, style) => code.append(style ? h(`span.cm-${style}`, text) : text));
  return code;
}

function completions(editor) {
  const to = editor.getCursor();
  const before = editor.getLine(to.line).slice(0, to.ch);
  const [typed] = /(?:hgjoin\.|")?\w*$/.exec(before);
  const words = new Set([
    ...graph.tables.map((table) => table.sql), ...graph.edgeTables, ...GRAPH_NAMES,
    ...graph.tables.flatMap((table) => table.columns.map((column) => column.sql)),
    ...[...GRAPH_WORDS, ...KEYWORDS].map((word) => word.toUpperCase()),
  ]);
  const bare = (word) => word.replace(/^"/, '').toLowerCase();
  const list = [...words].filter((word) => bare(word).startsWith(bare(typed))).slice(0, 100);
  return { list, from: { line: to.line, ch: to.ch - typed.length }, to };
}

/** Tab and Esc are left to the page, so that the keyboard can leave the editor, and stop a statement. */
export function createEditor(host, onRun) {
  const editor = new CodeMirror(host, {
    mode: MODE,
    lineNumbers: true,
    lineWrapping: true,
    matchBrackets: true,
    screenReaderLabel: 'SQL',
    hintOptions: { hint: completions },
    extraKeys: {
      'Ctrl-Enter': onRun, 'Cmd-Enter': onRun, 'Ctrl-Space': 'autocomplete', Tab: false, 'Shift-Tab': false, Esc: false,
    },
  });
  const clearMarks = () => editor.getAllMarks().forEach((mark) => mark.clear());
  editor.on('change', clearMarks);
  return {
    text: () => editor.getValue(),
    focus: () => editor.focus(),
    clearMarks,

    show(sql) {
      if (sql !== editor.getValue()) {
        editor.setValue(sql);
      }
      editor.refresh();
    },

    insert(text) {
      editor.replaceSelection(text);
      editor.focus();
    },

    /** Marks the word at a place, counted from 1, and puts the cursor there. */
    pointAt(line, column) {
      const text = editor.getLine(line - 1) ?? '';
      const from = { line: line - 1, ch: Math.max(0, Math.min(column, text.length) - 1) };
      const [word] = /^(?:[\p{L}\p{N}_]+|"[^"]*"|'[^']*'|.?)/u.exec(text.slice(from.ch));
      editor.markText(from, { line: from.line, ch: from.ch + word.length }, { className: 'wrong' });
      editor.setCursor(from);
      editor.focus();
    },
  };
}
