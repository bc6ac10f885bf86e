# yaml-language-server: $schema=../../schema/story.schema.json
# The figures are made up.
css: |
  #story { background: #14122e; color: white; font-family: "Liberation Sans", sans-serif }
  h1 { margin: 56px 80px 0; font-size: 52px }
  p { margin: 10px 80px 36px; color: #bdb6e4; font-size: 28px }
  b { color: #ffc15e }
  canvas { margin-left: 80px }
scenes:
  - html: |
      <h1>Loaves sold this week</h1>
      <p><b>0</b> in all</p>
      <canvas width="1120" height="470"></canvas>
    steps:
      - selector: canvas
        tasks:
          - handler: chart
            params:
              chartType: bar
              animeSelector: sales
              data: [[120, 135, 110, 160, 210, 290, 180], [60, 70, 85, 80, 130, 220, 150]]
              fillColors: ["#ffc15e", "#b487f5"]
              strokeColors: "#14122e"
              barWidth: 52
              pointHeightStart: 0
              labelsX: {captions: [Mon, Tue, Wed, Thu, Fri, Sat, Sun], fontSize: 24, fontColor: "#bdb6e4", marginBefore: 12}
              labelsY: {tickCount: 4, marginAfter: 16}
              legend: {captions: [Sourdough, Rye], fontSize: 24, fontColor: white, mark: {width: 18, height: 18, spacing: 10}}
              yAxis: {visible: false}
      - {selector: [h1, p, canvas], duration: 0.5s, from: {y: 30, opacity: 0}, stagger: 0.1s, easing: easeOutCubic}
      - - {selector: "%sales", duration: 1.5s, easing: easeOutCubic, props: [{prop: point-height, value: 1}]}
        - {selector: b, duration: 1.5s, easing: easeOutCubic, to: {text: 2000}}
      - hold: 2s
