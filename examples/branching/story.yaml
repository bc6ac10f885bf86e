# yaml-language-server: $schema=../../schema/story.schema.json
# One path as a video: framefarm render examples/branching --route pad,moon,orbit -o trip.mp4
css: |
  #story { background: #0b1030; color: white; font-family: "Liberation Sans", sans-serif }
  .ff-stage > *, h1 { position: absolute }
  #sky { inset: 0; background: linear-gradient(#3d8fe0, #cfe9ff) }
  #earth { left: -360px; top: 590px; width: 2000px; height: 2000px; border-radius: 50%; background: #2e9e6b; box-shadow: 0 0 60px 20px #6cf8 }
  #moon { left: 850px; top: -420px; width: 320px; height: 320px; border-radius: 50%; background: radial-gradient(circle at 35% 35%, #fff, #9aa0b8) }
  #rocket { left: 560px; top: 410px; font-size: 130px; transform: rotate(-45deg) }
  h1 { left: 80px; top: 40px; font-size: 64px }
stage: <div id="sky"></div><div id="earth"></div><div id="moon"></div><div id="rocket">🚀</div>
objects: {sky: "#sky", earth: "#earth", moon: "#moon", rocket: "#rocket"}
scenes:
  - id: pad
    html: <h1>Where to?</h1>
    needs: [sky, earth, rocket]
    steps: [{selector: h1, duration: 0.6s, from: {x: -60, opacity: 0}, easing: easeOutCubic}]
    segments:
      rocket:
        x: [{start: 0.6, end: -1, to: "=2 * sin(time * 10 * pi)", easing: false}]
    choices: [{label: Into orbit, goto: orbit}, {label: To the Moon, goto: moon}]
  - id: orbit
    html: <h1>In orbit</h1>
    steps: [{selector: h1, duration: 0.6s, from: {x: -60, opacity: 0}, easing: easeOutCubic, position: 1.4s}]
    segments:
      sky:
        style.opacity: [{start: 0.3, end: 1.8, to: 0}]
      earth:
        y: [{start: 0, end: 2, to: 50, easing: easeInOutCubic}]
      rocket:
        rotation: [{start: 0.8, end: 2, to: 45, easing: easeInOutCubic}]
        y:
          - {start: 0, end: 2, to: -140, easing: easeInOutCubic}
          - {start: 2, end: -1, to: "=-140 + 10 * sin(time * pi)", easing: false}
    choices: [{label: Go home, goto: pad}, {label: On to the Moon, goto: moon}]
  - id: moon
    html: <h1>The Moon</h1>
    needs: [earth, moon, rocket]
    steps: [{selector: h1, duration: 0.6s, from: {x: -60, opacity: 0}, easing: easeOutCubic, position: 1.4s}]
    segments:
      earth:
        y: [{start: 0, end: 1.2, to: 300, easing: easeInCubic}]
      moon:
        y: [{start: 0.3, end: 2, to: 560, easing: easeOutCubic}]
      rocket:
        rotation: [{start: 0, end: 1.5, to: 20, easing: easeInOutCubic}]
    choices: [{label: Back to orbit, goto: orbit}, {label: Go home, goto: pad}]
