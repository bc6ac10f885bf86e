width: __WIDTH__
height: __HEIGHT__
fps: __FPS__
vars: {name: world}
stylesheets: [style.css]
scenes:
  - html: <main><h1>Hello, {{name}}</h1></main>
    steps:
      - {selector: h1, duration: 1s, from: {opacity: 0, y: 100%}, easing: easeOutCubic}
      - hold: 1s
