// The rules for the explorer's page; lint-page runs them.
const js = require('@eslint/js');
const globals = require('globals');

const MARKUP = ['innerHTML', 'outerHTML', 'insertAdjacentHTML', 'setHTMLUnsafe', 'srcdoc', 'write'];

module.exports = [
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, CodeMirror: 'readonly', dagre: 'readonly' } },
    rules: {
      curly: 'error',
      eqeqeq: 'error',
      'max-lines': ['error', 200],
      'no-console': 'error',
      'no-eval': 'error',
      'no-implied-eval': 'error',
      'no-new-func': 'error',
      'no-restricted-properties': ['error',
        ...MARKUP.map((property) => ({ property, message: "A graph's text must stay text: use dom.js." }))],
      'no-shadow': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
    },
  },
];
