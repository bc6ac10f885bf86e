width: 64
height: 32
fps: 10
vars: {color: black, word: H, distance: 4}
css: |
  @font-face { font-family: Plain; src: url(plain.woff2) }
  #story { background: white }
  .box { position: absolute; left: 0; top: 0; width: 8px; height: 8px; background: blue }
  .word { top: 16px; width: auto; font: 10px/8px Plain; color: transparent }
  .lit { background: lime }
scenes:
  - id: first
    html: <div class="box" style="background:{{color}}"></div><div class="box word">{{word}}</div>
    steps:
      - {selector: ".box:first", duration: 0.4s, to: {left: =distance}}
      - marker: moved
      - {act: lit, selector: .word}
      - hold: 0.2s
  - id: skipped
    html: <div class="box"></div>
    duration: 0.2s
  - id: last
    html: <div class="box"></div>
    audio: {src: tone.wav, start: 0.1s, volume: 0.5}
    steps:
      - {selector: .box, duration: 0.4s, from: {x: 40, y: 16}}
      - hold: 0.1s
