// Draws each .chart from the description in its data-chart attribute: a Chart or a HeatMap, as Java writes them.

const PALETTE = ["#0b6bb5", "#c8501e", "#1a7f55", "#8a4fb3", "#b8860b", "#159aa8", "#c2407e"];
const HEAT = ["#c3dcf0", "#62a7d8", "#2466ac", "#312a7e", "#14082e"];
const GREY = "#566273";
const RULE = "#e8ecf1";
const CROSS = "path://M0 1L1 0L4 3L7 0L8 1L5 4L8 7L7 8L4 5L1 8L0 7L3 4Z";

function show(value, digits = 9) {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e9) ? rounded.toExponential() : String(rounded);
}

/** A tooltip is built from text nodes. ECharts would take a string for HTML. */
function tooltip(trigger, describe) {
  return {
    trigger,
    confine: true,
    textStyle: { fontSize: 12 },
    formatter(hit) {
      const box = document.createElement("div");
      box.className = "tooltip";
      for (const line of describe([hit].flat())) {
        box.appendChild(document.createElement("div")).textContent = line;
      }
      return box;
    },
  };
}

function axis(title, vertical, settings) {
  return {
    type: "value",
    scale: true,
    name: title,
    nameLocation: vertical ? "end" : "middle",
    nameGap: vertical ? 12 : 26,
    nameTextStyle: { color: GREY, align: vertical ? "left" : "center" },
    axisLine: { onZero: false, lineStyle: { color: "#aab3c0" } },
    splitLine: { lineStyle: { color: RULE } },
    ...settings,
    axisLabel: { color: GREY, hideOverlap: true, formatter: (value) => show(value, 11), ...settings.axisLabel },
  };
}

/** An axis that ends at the data has no label on its ends, which are not round. */
function tight(min, max, label = (value) => show(value, 11)) {
  return {
    min,
    max,
    axisLabel: { formatter: (value) => (Math.min(value - min, max - value) < (max - min) / 1e3 ? "" : label(value)) },
  };
}

/** How an axis places its values. Logarithms are taken here, since ECharts' own fail below 1e-10. */
function scale({ scale: kind, names }, values, horizontal) {
  const least = Math.min(...values);
  const most = Math.max(...values);
  const whole = (formatter) => ({ minInterval: 1, axisLabel: { formatter } });
  switch (kind) {
    case "DECADES":
      return { place: Math.log10, settings: whole((power) => show(10 ** power)) };
    case "DOUBLINGS":
      return {
        place: (value) => Math.log2(value / least),
        settings: {
          minInterval: 1,
          ...tight(-0.2, Math.log2(most / least) + 0.2, (power) => show(least * 2 ** power)),
        },
      };
    case "WHOLE":
      return { place: Number, settings: whole(String) };
    case "NAMES":
      return {
        place: Number,
        settings: {
          type: "category",
          data: names,
          inverse: true,
          axisTick: { show: false },
          axisLabel: { formatter: String },
        },
      };
    default: {
      // Values that differ only by rounding must not be drawn far apart.
      const size = Math.max(Math.abs(least), Math.abs(most));
      if (most - least <= 1e-9 * size) {
        const room = size / 100 || 1;
        return { place: Number, settings: tight(least - room, most + room) };
      }
      const room = (most - least) / 40;
      return { place: Number, settings: horizontal ? tight(least - room, most + room) : {} };
    }
  }
}

/** A series of vertical strokes, each from the second value of its point to the third. */
function strokes(data, color, lineWidth) {
  return {
    type: "custom",
    data,
    encode: { x: 0, y: [1, 2] },
    renderItem(_, api) {
      const [x, y1] = api.coord([api.value(0), api.value(1)]);
      const [, y2] = api.coord([api.value(0), api.value(2)]);
      const style = { stroke: color, lineWidth, lineCap: "round" };
      return { type: "line", shape: { x1: x, y1: y1 + 0.1, x2: x, y2 }, style };
    },
  };
}

function band(data, color) {
  const bars = strokes(data, color, 1);
  const outline = [...data.map(([x, low]) => [x, low]), ...data.map(([x, , high]) => [x, high]).reverse()];
  return {
    ...bars,
    renderItem(item, api) {
      const children = [bars.renderItem(item, api)];
      if (item.dataIndex === 0) {
        const shape = { points: outline.map((point) => api.coord(point)) };
        children.push({ type: "polygon", shape, silent: true, style: { fill: color, opacity: 0.15 } });
      }
      return { type: "group", children };
    },
  };
}

const line = (data, width, more) => ({
  type: "line",
  data,
  showSymbol: false,
  symbol: "circle",
  lineStyle: { width },
  ...more,
});
const dots = (data, symbol, symbolSize) => ({ type: "scatter", data, symbol, symbolSize, z: 4 });

const MARKS = {
  LINE: (data) => line(data, 1.8),
  DASHED: (data) => line(data, 0, { lineStyle: { width: 1.2, type: "dashed" } }),
  STEPS: (data) => line(data, 1.4, { step: "end" }),
  JOINED: (data) => line(data, 1.8, { showSymbol: true, symbolSize: 6 }),
  POINTS: (data) => dots(data, "circle", data.length > 50 ? 3 : data.length > 1 ? 5 : 11),
  RINGS: (data, color) => ({
    ...dots(data, "circle", data.length > 50 ? 6 : 9),
    itemStyle: { color: "transparent", borderColor: color, borderWidth: data.length > 50 ? 0.5 : 1.3 },
  }),
  CROSSES: (data) => dots(data, CROSS, 10),
  STEMS: (data, color) =>
    strokes(
      data.map(([x, y]) => [x, 0, y]),
      color,
      2,
    ),
  SPREADS: (data, color) => strokes(data, color, 2.5),
  BAND: band,
};

function lineChart({ x, y, series }) {
  const points = series.flatMap((each) => each.points);
  const heights = points.flatMap((point) => point.slice(1));
  const across = scale(
    x,
    points.map((point) => point[0]),
    true,
  );
  const up = scale(y, series.some((each) => each.mark === "STEMS") ? [0, ...heights] : heights, false);
  const names = [...new Set(series.map((each) => each.name))].filter(Boolean);
  const describe = (hits) =>
    hits.map(({ seriesIndex, dataIndex }) => {
      const { name, points } = series[seriesIndex];
      const [at, ...values] = points[dataIndex].map((value) => show(value));
      return y.scale === "NAMES" ? `${name || "Bound"}: ${at}` : `${name} at ${at}: ${values.join(" to ")}`;
    });
  return {
    grid: { left: 6, right: 16, top: y.title ? 30 : 6, bottom: 52, containLabel: true },
    legend: { type: "scroll", data: names, bottom: 0, itemWidth: 14, itemHeight: 9, textStyle: { color: GREY } },
    tooltip: tooltip(y.scale === "NAMES" ? "item" : "axis", describe),
    xAxis: axis(x.title, false, across.settings),
    yAxis: axis(y.title, true, up.settings),
    series: series.map(({ name, mark, tone, points }) => {
      const color = tone < 0 ? GREY : PALETTE[tone % PALETTE.length];
      const data = points.map(([at, ...values]) => [across.place(at), ...values.map(up.place)]);
      return { name, itemStyle: { color, opacity: 1 }, ...MARKS[mark](data, color) };
    }),
  };
}

/** Colour follows the square root of the mass, so that light paths can still be seen beside heavy ones. */
function heatMap({ x, y, cells }) {
  const middle = (bins, index) => bins.first + index * bins.width;
  const binned = (bins, vertical) => axis(bins.title, vertical, tight(middle(bins, -1), middle(bins, bins.count)));
  const heaviest = Math.max(...cells.map((cell) => cell[2]));
  // A few scattered bins would be lost at their true size.
  const smallest = cells.length < 100 ? 7 : 0;
  const describe = ([{ dataIndex }]) => {
    const [i, j, mass] = cells[dataIndex];
    const span = (bins, index) =>
      `${bins.title}: ${show(middle(bins, index - 0.5), 5)} to ${show(middle(bins, index + 0.5), 5)}`;
    return [span(x, i), span(y, j), `probability: ${show(mass)}`];
  };
  return {
    grid: { left: 6, right: 64, top: 30, bottom: 26, containLabel: true },
    tooltip: tooltip("item", describe),
    xAxis: binned(x, false),
    yAxis: binned(y, true),
    visualMap: {
      dimension: 2,
      min: 0,
      max: 1,
      inRange: { color: HEAT },
      text: [show(heaviest, 2), "0"],
      textStyle: { color: GREY },
      hoverLink: false,
      itemWidth: 10,
      right: 0,
      top: "middle",
    },
    series: {
      type: "custom",
      progressive: 0,
      data: cells.map(([i, j, mass]) => [middle(x, i), middle(y, j), Math.sqrt(mass / heaviest)]),
      renderItem(_, api) {
        const [across, down] = api.coord([api.value(0), api.value(1)]);
        const [width, height] = api.size([x.width, y.width]).map((size) => Math.max(size, smallest));
        return {
          type: "rect",
          shape: { x: across - width / 2, y: down - height / 2, width, height },
          style: { fill: api.visual("color") },
        };
      },
    },
  };
}

for (const element of document.querySelectorAll(".chart")) {
  const description = JSON.parse(element.dataset.chart);
  // Twice the screen's pixels at least, for printing.
  const chart = echarts.init(element, null, { devicePixelRatio: Math.max(2, devicePixelRatio) });
  chart.setOption({
    animation: false,
    backgroundColor: "#fff",
    ...(description.cells ? heatMap(description) : lineChart(description)),
  });
  addEventListener("resize", () => chart.resize());
}
