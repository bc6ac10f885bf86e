# yaml-language-server: $schema=../../schema/story.schema.json
# A name caption on a transparent background, to lay over footage.
width: 1920
height: 1080
vars: {name: Ada Lovelace, role: "Mathematician, London"}
css: |
  .caption { position: absolute; left: 140px; bottom: 130px; padding-left: 14px; font-family: "Liberation Sans", sans-serif }
  .bar { position: absolute; left: 0; width: 14px; height: 100%; background: #ffb02e; transform-origin: bottom }
  h1, p { width: fit-content; margin: 0; padding: 14px 36px; clip-path: inset(0) }
  h1 { background: white; color: #14122e; font-size: 68px }
  p { background: #14122ee0; color: white; font-size: 38px }
scenes:
  - html: <div class="caption"><div class="bar"></div><h1>{{name}}</h1><p>{{role}}</p></div>
    steps:
      - {selector: .bar, duration: 0.3s, from: {scaleY: 0}, easing: easeOutCubic}
      - {selector: [h1, p], duration: 0.6s, from: {clipPath: inset(0 100% 0 0)}, stagger: 0.15s, easing: easeOutQuart}
      - hold: 3s
      - {selector: [p, h1], duration: 0.4s, to: {clipPath: inset(0 100% 0 0)}, stagger: 0.1s, easing: easeInCubic}
      - {selector: .bar, duration: 0.2s, to: {scaleY: 0}}
      - hold: 0.1s
