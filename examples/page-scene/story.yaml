# yaml-language-server: $schema=../../schema/story.schema.json
# A web page as the first scene, with the story's own title over it.
vars: {title: Night Sky Weekly, topic: Why planets keep their distance}
css: |
  #story { color: white; font-family: "Liberation Sans", sans-serif }
  h1 { position: absolute; left: 90px; top: 230px; width: 480px; margin: 0; font-size: 96px; line-height: 1.05 }
  [data-scene=topic] { display: grid; place-items: center; background: #ffb85c; color: #141033; font-size: 64px }
scenes:
  - page: opener
    html: <h1>{{title}}</h1>
    steps:
      - {selector: h1, position: 0.8s, duration: 0.8s, from: {x: -60, opacity: 0}, easing: easeOutCubic}
    transition: {name: slideLeft, duration: 0.7s, easing: easeInOutCubic}
  - id: topic
    html: <b>{{topic}}</b>
    duration: 2s
