/** The report's style sheet. It is escaped like any text, so it must hold no double quote, ampersand or angle bracket. */
export const REPORT_STYLE = `
body { margin: 0 auto; padding: 2rem 1.25rem; max-width: 50rem; background: white; color: #1a1a1a;
  font: 15px/1.5 'DejaVu Sans', sans-serif; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 1.6rem; line-height: 1.25; }
h2 { margin: 2.2rem 0 0.8rem; padding-bottom: 0.2rem; border-bottom: 1px solid #ccc; font-size: 1.2rem; }
.aside, figcaption, dt { color: #555; font-size: 0.87rem; }
.headlines { display: grid; grid-template-columns: repeat(auto-fit, minmax(11rem, 1fr)); gap: 0.6rem; }
.headlines div { padding: 0.6rem 0.7rem; border-radius: 4px; background: #eef5fa; }
.headlines dt { font-size: 0.78rem; }
.headlines dd { margin: 0; font-size: 1.2rem; font-weight: bold; }
.headlines small { font-size: 0.78rem; font-weight: normal; }
.headlines span, .headlines small { display: inline-block; }
.warnings { margin: 1.2rem 0; padding: 0.7rem 1rem; border-left: 5px solid #d55e00; background: #fff3e6; }
.warnings h2 { margin: 0; border: 0; font-size: 1rem; }
.warnings ul { margin: 0.3rem 0 0; padding-left: 1.2rem; }
table { width: 100%; margin-bottom: 1.2rem; border-collapse: collapse; font-size: 0.87rem; }
caption { text-align: left; font-weight: bold; }
th, td { padding: 0.2rem 0.4rem; border-bottom: 1px solid #e4e4e4; text-align: right; vertical-align: top; }
.facts { columns: 22rem; column-gap: 2rem; }
.facts th { padding-left: 0; text-align: left; font-weight: normal; white-space: nowrap; }
.facts table, figure { break-inside: avoid; }
.rows { position: relative; left: 50%; width: max-content; min-width: 100%; max-width: calc(100vw - 3rem); transform: translateX(-50%); overflow-x: auto; white-space: nowrap; }
figure { margin: 1.5rem 0 2rem; }
figure svg { display: block; max-width: 100%; height: auto; }
@media (max-width: 44rem) {
  body { padding: 1rem 0.5rem; }
  figure { overflow-x: auto; }
  figure svg, figure img { min-width: 40rem; }
}
figcaption { padding: 0 14px; }
pre { padding: 0.8rem 1rem; border-radius: 4px; background: #f5f5f5; font-size: 0.85rem; white-space: pre-wrap; }
`;
