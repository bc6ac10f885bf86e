# yaml-language-server: $schema=../../schema/story.schema.json
# A clip for social media. Make its footage, music, transcript and sticker, and render it in three shapes:
#
#   bash examples/social/make-media
#   framefarm render examples/social --sizes 1080x1920,1080x1080,1920x1080 -o 'social-{{width}}x{{height}}.mp4'
width: 1080
height: 1920
loudness: -14
vars: {place: Mirror Lake, time: "5:42 am"}
stylesheets: [style.css]
audio: [{src: media/music.m4a, loop: true, volume: 0.5, fadeOut: 1s, duck: {under: phone, amount: 12}}]
scenes:
  - html: |
      <video id="phone" src="media/phone.mov"></video>
      <header><h1>{{place}}</h1><p>{{time}}</p></header>
      <img id="sticker" src="media/sticker.png">
      <p id="captions" data-captions="media/words.json" data-follow="phone" data-words="3" data-subtitles></p>
      <div id="progress"></div>
    duration: media
    steps:
      - {selector: header > *, duration: 0.6s, from: {y: 40, opacity: 0}, stagger: 0.15s, easing: easeOutCubic}
      - {selector: "#sticker", position: 3.4s, duration: 0.6s, from: {scale: 0, rotate: -90}, easing: easeOutBack}
      - {selector: "#progress", position: 0s, duration: 9.9s, from: {scaleX: 0}, easing: linear}
