// Draws the options that package chart writes.

import { nextTask } from "./dom.js";

/**
 * prepareCharts sets this, before the first chart is drawn.
 * @type {typeof import("./echarts.js")}
 */
let echarts;

/**
 * The options that wait to be drawn.
 * @type {Map<HTMLElement, string>}
 */
const waiting = new Map();

let lastTime = 0;

let announceChart = () => {};

/** @type {Promise<void>} is kept once a chart has been drawn */
export const firstChart = new Promise((resolve) => (announceChart = resolve));

/** The milliseconds that the last chart took to draw. */
export function chartTime() {
  return lastTime;
}

const resizer = new ResizeObserver(async (entries) => {
  // The layout that changed the size is enough for one task.
  await nextTask();
  for (const { target, contentRect } of entries) {
    const chart = echarts.getInstanceByDom(/** @type {HTMLElement} */ (target));
    const { width, height } = contentRect;
    if (!chart || width === 0) {
      continue;
    }
    // Rounding alone may change each side by up to a pixel.
    const change = Math.abs(chart.getWidth() - width) + Math.abs(chart.getHeight() - height);
    if (change >= 2) {
      chart.resize({ width, height });
    }
  }
});

/** The parts of an option that a new one replaces, where ECharts would merge them. */
const replaced = ["series", "xAxis", "yAxis"];

/**
 * ECharts keeps the SVG elements of a part whose ID it knows, and builds the others anew. A part
 * keeps its ID while nothing but its data changes.
 * @param {Record<string, unknown>} option
 */
function withIDs(option) {
  for (const key of replaced) {
    /** @type {Record<string, unknown>[]} */ ([option[key] ?? []].flat()).forEach((part, i) => {
      part.id = i + JSON.stringify({ ...part, data: undefined });
    });
  }
  return option;
}

/**
 * Draws in a task of its own, and only the latest option.
 * @param {HTMLElement} element
 * @param {string} option
 */
export async function drawChart(element, option) {
  waiting.set(element, option);
  element.setAttribute("aria-busy", "true");
  await nextTask();
  if (!echarts.getInstanceByDom(element)) {
    // Measuring lays the page out, which is enough for one task.
    const size = { width: element.clientWidth || 300, height: element.clientHeight || 300 };
    echarts.init(element, null, { renderer: "svg", ...size });
    resizer.observe(element);
    await nextTask();
  }
  if (waiting.get(element) !== option) {
    return;
  }
  waiting.delete(element);
  const start = performance.now();
  echarts.getInstanceByDom(element)?.setOption(withIDs(JSON.parse(option)), { replaceMerge: replaced });
  lastTime = performance.now() - start;
  element.removeAttribute("aria-busy");
  announceChart();
}

/**
 * @param {string} option
 * @param {number} width
 * @param {number} height
 */
export function toSVG(option, width, height) {
  const chart = echarts.init(null, null, { renderer: "svg", ssr: true, width, height });
  chart.setOption(JSON.parse(option));
  const text = chart.renderToSVGString();
  chart.dispose();
  return new Blob([text], { type: "image/svg+xml" });
}

/**
 * @param {Blob} svg
 * @param {number} scale pixels for each unit of the SVG
 * @returns {Promise<Blob>}
 */
export async function toPNG(svg, scale) {
  const image = new Image();
  image.src = URL.createObjectURL(svg);
  await image.decode();
  URL.revokeObjectURL(image.src);
  // Safari has no OffscreenCanvas before 16.4.
  const canvas = document.createElement("canvas");
  canvas.width = image.width * scale;
  canvas.height = image.height * scale;
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve, reject) => {
    canvas.toBlob((png) => (png ? resolve(png) : reject(new Error("the browser made no PNG"))));
  });
}

/** A chart with the kinds of part that a histogram has. */
const trialChart = {
  animation: false,
  title: {},
  legend: { data: ["a", "b"] },
  xAxis: [{ type: "value", name: "x" }, { type: "category", show: false, data: [""] }],
  yAxis: { type: "value" },
  series: [
    { name: "a", type: "bar", data: [1], xAxisIndex: 1, large: true, largeThreshold: 1 },
    { name: "b", type: "line", data: [[0, 0], [1, 1]], symbol: "none" },
  ],
};

/** Loads ECharts and draws a chart out of sight, since its first use is slow and should not come during a run. */
export async function prepareCharts() {
  echarts = await import("./echarts.js");
  await nextTask();
  const chart = echarts.init(document.createElement("div"), null, { renderer: "svg", width: 300, height: 300 });
  chart.setOption(trialChart);
  chart.dispose();
}
