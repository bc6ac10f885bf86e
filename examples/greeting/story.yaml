width: 640
height: 240
vars: {name: Ada}
css: |
  main { height: 100%; display: grid; place-content: center; background: #1b1035; color: white; font: 22px sans-serif }
  h1 { margin: 0; font-size: 64px }
  hr { width: 100%; height: 6px; border: 0; background: linear-gradient(90deg, gold, deeppink); transform-origin: left }
scenes:
  - html: <main><h1>Hello, {{name}}</h1><hr><span>Painted with no browser</span></main>
    steps:
      - {selector: h1, duration: 0.8s, from: {y: 40, opacity: 0}, easing: easeOutBack}
      - {selector: hr, duration: 0.6s, from: {scaleX: 0}, easing: easeOutCubic, position: -=0.3s}
      - {selector: span, duration: 0.5s, from: {opacity: 0, x: -20}}
      - hold: 1.5s
