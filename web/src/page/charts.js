// Draws the options that package chart writes.

import { BarChart, LineChart, ScatterChart } from "echarts/charts";
import { GridComponent, LegendComponent, TitleComponent } from "echarts/components";
import { getInstanceByDom, init, use } from "echarts/core";
import { SVGRenderer } from "echarts/renderers";
import { nextTask } from "./dom.js";

use([BarChart, LineChart, ScatterChart, GridComponent, LegendComponent, TitleComponent, SVGRenderer]);

/**
 * The options that wait to be drawn.
 * @type {Map<HTMLElement, string>}
 */
const waiting = new Map();

let lastTime = 0;

/** The milliseconds that the last chart took to draw. */
export function chartTime() {
  return lastTime;
}

const resizer = new ResizeObserver(async (entries) => {
  // The layout that changed the size is enough for one task.
  await nextTask();
  for (const { target, contentRect } of entries) {
    const chart = getInstanceByDom(/** @type {HTMLElement} */ (target));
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
  if (!getInstanceByDom(element)) {
    // Measuring lays the page out, which is enough for one task.
    init(element, null, { renderer: "svg", width: element.clientWidth || 300, height: element.clientHeight || 300 });
    resizer.observe(element);
    await nextTask();
  }
  if (waiting.get(element) !== option) {
    return;
  }
  waiting.delete(element);
  const start = performance.now();
  getInstanceByDom(element)?.setOption(withIDs(JSON.parse(option)), { replaceMerge: replaced });
  lastTime = performance.now() - start;
  element.removeAttribute("aria-busy");
}

/**
 * @param {string} option
 * @param {number} width
 * @param {number} height
 */
export function toSVG(option, width, height) {
  const chart = init(null, null, { renderer: "svg", ssr: true, width, height });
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

/**
 * Draws a chart out of sight, since the first use of ECharts is slow and should not come during a run.
 * @param {string} option
 */
export async function warmUpCharts(option) {
  const element = document.body.appendChild(document.createElement("div"));
  element.style.cssText = "position: fixed; visibility: hidden";
  const chart = init(element, null, { renderer: "svg", width: 300, height: 300 });
  // The second drawing takes other code than the first, and layout loads the fonts.
  for (let i = 0; i < 2; i++) {
    chart.setOption(withIDs(JSON.parse(option)), { replaceMerge: replaced });
    await nextTask();
    element.getBoundingClientRect();
    await nextTask();
  }
  chart.dispose();
  element.remove();
}
