# yaml-language-server: $schema=../../schema/story.schema.json
# Each act only sets a class. style.css says what moves, and so how long the act lasts.
width: 1280
height: 720
stylesheets: [style.css]
scenes:
  - html: |
      <main>
        <h1>From story to video</h1>
        <ol>
          <li style="--i: 0"><b>Write</b>HTML and CSS</li>
          <li style="--i: 1"><b>Render</b>on every core</li>
          <li style="--i: 2"><b>Join</b>into one file</li>
        </ol>
        <div class="track"><div class="bar"></div></div>
      </main>
    steps:
      - {act: dealt, selector: main}
      - {marker: rendering}
      - {act: busy, selector: main}
      - {act: done, selector: main}
      - hold: 1s
      - {act: cleared, selector: main}
