# It loads with a warning, and fails on a server that lacks the plugin.
width: 16
height: 16
fps: 10
plugins: [{id: released.kit}]
scenes:
  - html: <canvas width="16" height="16" style="display:block"></canvas>
    steps:
      - {selector: canvas, tasks: [{handler: meter}]}
      - {selector: .missing, set: {x: 1}}
      - {selector: "%meter", duration: 5f, props: [{prop: level, value: 1}]}
      - hold: 0.5s
