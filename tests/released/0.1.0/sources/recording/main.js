$(window).on("load", () => {
  const story = ABeamer.createStory(10);
  const [first, second] = story.scenes;
  const cleared = document.getElementById("cleared").getContext("2d");
  const piled = document.getElementById("piled").getContext("2d");

  class Pen extends ABeamer.SimpleVirtualAnimator {
    selector = "pen";

    animateProps() {
      const top = story.renderFramePos * 4;
      cleared.clearRect(0, 0, 16, 32);
      cleared.fillStyle = "green";
      cleared.fillRect(2, top, 12, 4);
      piled.fillStyle = "purple";
      piled.fillRect(2, top, 12, 2);
    }
  }
  story.addVirtualAnimator(new Pen());

  const hidden = { visible: false };
  const chart = {
    chartType: "bar",
    data: [[4, 2]],
    animeSelector: "bars",
    fillColors: "orange",
    strokeColors: "orange",
    strokeWidth: 2,
    barWidth: 6,
    pointDistance: 12,
    minValue: 0,
    maxValue: 4,
    labelsY: { tickCount: 0 },
    xAxis: hidden,
    yAxis: hidden,
    y0Line: hidden,
  };
  const line = (x0, y0, x1, y1) => ({ handler: "line", params: { x0, y0, x1, y1 } });
  const box = (left) => `<div class="box" style="left: ${left}px; top: 24px"></div>`;
  const over = (selector, ...props) => ({ selector, duration: 5, props });

  first.addAnimations([{ selector: "#chart", tasks: [{ handler: "chart", params: chart }] }]);
  first.addAnimations([
    over("#mover", { prop: "left-top", path: line(0, 0, 40, 16) }, { prop: "class", valueText: ["-blue", "+blue"] }),
    over("#blinker", { prop: "visible", valueStart: 1, value: 0 }),
    over(
      "#grower",
      { prop: "width-height", path: line(4, 4, 20, 8) },
      { prop: "backgroundColor", valueText: ["black", "lime"] },
    ),
    over("#holder", { prop: "html", valueText: [box(40), box(48)] }),
    over("%bars", { prop: "point-height", valueStart: 0 }),
    over("%pen", { prop: "t" }),
  ]);
  first.addStills(2);
  second.addAnimations([over("#last", { prop: "left", value: 32, easing: (t) => t * t })]);
  story.render(story.bestPlaySpeed());
});
