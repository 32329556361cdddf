/** Each colour is a variable of src/ui/theme.css, which holds its light and dark value. */
const COLOURS = [
  'bench',
  'panel',
  'inset',
  'line',
  'ink',
  'soft',
  'accent',
  'on-accent',
  'danger',
  'good',
  'hue',
];

export default {
  content: ['./index.html', './src/ui/**/*.{ts,tsx}'],
  theme: {
    extend: {
      colors: Object.fromEntries(COLOURS.map((name) => [name, `var(--${name})`])),
      fontFamily: {
        sans: ['Inter', 'system-ui', 'sans-serif'],
        mono: ['ui-monospace', 'Menlo', 'Consolas', 'DejaVu Sans Mono', 'monospace'],
      },
    },
  },
};
