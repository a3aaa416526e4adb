// Makes the screenshots in this folder from the real binary. Needs Node, tmux, Chromium,
// ImageMagick and the DejaVu fonts.
//
//     node assets/screenshots.mjs target/release/cttx
//     node assets/screenshots.mjs --render CAPTURE PNG    (a `tmux capture-pane -e -p -N` file)
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { scenes } from "./scenes.mjs";

const CELL = { width: 9, height: 18 };
const MARGIN = 8;
const scratch = mkdtempSync(join(tmpdir(), "cttx-screenshots-"));
const run = (program, ...args) => execFileSync(program, args, { encoding: "utf8", stdio: "pipe" });
const tmux = (...args) => run("tmux", "-u", "-f", "/dev/null", "-S", join(scratch, "tmux"), ...args);

function colour(index) {
  const step = (n) => (n ? 55 + 40 * n : 0);
  const cube = index - 16;
  const rgb = index >= 232
    ? Array(3).fill(8 + 10 * (index - 232))
    : [Math.floor(cube / 36), Math.floor(cube / 6) % 6, cube % 6].map(step);
  return `rgb(${rgb})`;
}

function restyle(style, codes) {
  while (codes.length) {
    const code = codes.shift();
    if (code === 38 || code === 48) style = { ...style, [code]: colour(codes.splice(0, 2)[1]) };
    else if (code === 39 || code === 49) style = { ...style, [code - 1]: undefined };
    else style = code ? { ...style, [code]: true } : {};
  }
  return style;
}

// Each character gets a box of its own, so that a fallback font cannot shift a column.
function render(capture, png) {
  const rows = capture.replace(/\n$/, "").split("\n");
  let [style, columns, background, html] = [{}, 0, undefined, ""];
  rows.forEach((row, y) => {
    let x = 0;
    for (const [text, codes] of row.matchAll(/\x1b\[([\d;]*)m|.[\p{Mn}\p{Cf}]*/gu)) {
      if (codes !== undefined) {
        style = restyle(style, codes.split(";").map(Number));
        continue;
      }
      const cells = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uff01-\uff60\p{Emoji_Presentation}]/u.test(text) ? 2 : 1;
      const inks = [style[38] ?? "#ddd", style[48] ?? "#111"];
      const [ink, paper] = style[7] ? inks.reverse() : inks;
      background ??= paper;
      html += `<span style="left:${MARGIN + x * CELL.width}px;top:${MARGIN + y * CELL.height}px;`
        + `width:${cells * CELL.width}px;color:${ink};background:${paper};${style[1] ? "font-weight:bold;" : ""}`
        + `${style[4] ? "text-decoration:underline" : ""}">${text.replace("&", "&amp;").replace("<", "&lt;")}</span>`;
      x += cells;
    }
    columns = Math.max(columns, x);
  });
  const [width, height] = [columns * CELL.width + 2 * MARGIN, rows.length * CELL.height + 2 * MARGIN];
  const [page, raw] = [join(scratch, "page.html"), join(scratch, "raw.png")];
  writeFileSync(page, `<!doctype html><meta charset="utf-8"><style>body{background:${background}}`
    + `span{position:absolute;white-space:pre;font:15px/${CELL.height}px "DejaVu Sans Mono"}</style>${html}`);
  run("chromium", "--headless", "--no-sandbox", "--disable-gpu", "--disable-lcd-text", "--hide-scrollbars",
    "--disable-background-networking", `--user-data-dir=${join(scratch, "chromium")}`,
    `--window-size=${width + 100},${height + 200}`, `--screenshot=${raw}`, `file://${page}`);
  run("convert", raw, "-crop", `${width}x${height}+0+0`, "+repage", "+dither", "-colors", "128", "-strip", `PNG8:${png}`);
}

// A step is { type }, { press }, { see } or { shoot }.
async function play(binary, { size, args, files = {}, steps }) {
  const home = mkdtempSync(join(scratch, "home-"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(home, name), text);
  tmux("new-session", "-d", "-x", `${size[0]}`, "-y", `${size[1]}`, "-c", home,
    "env", "-u", "NO_COLOR", `XDG_CONFIG_HOME=${home}/.config`, `XDG_STATE_HOME=${home}/.state`, binary, ...args);
  try {
    for (const step of steps) {
      if (step.type) tmux("send-keys", "-l", step.type);
      if (step.press) tmux("send-keys", ...step.press.split(" "));
      for (let tries = 0; step.see && !tmux("capture-pane", "-p").includes(step.see); tries++) {
        if (tries > 600) throw new Error(`"${step.see}" never showed:\n${tmux("capture-pane", "-p")}`);
        await sleep(50);
      }
      await sleep(step.shoot ? 1500 : 50);
      if (step.shoot) render(tmux("capture-pane", "-e", "-p", "-N"), join(import.meta.dirname, step.shoot));
    }
  } finally {
    tmux("kill-server");
    await sleep(300);
  }
}

try {
  const [first = "target/release/cttx", capture, png] = process.argv.slice(2);
  if (first === "--render") render(readFileSync(capture, "utf8"), png);
  else for (const scene of scenes) await play(resolve(first), scene);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
