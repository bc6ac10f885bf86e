# yaml-language-server: $schema=../../schema/story.schema.json
# One clip for each row of customers.xlsx. The customers and their figures are made up, and the voices are
# those of eSpeak NG.
inputs:
  name: {type: text, default: Ada, description: What the customer is called}
  avatar: {type: image, default: avatars/fox.svg, description: Shown in a circle}
  voice: {type: sound, default: voices/short.opus, description: A greeting; the first scene lasts as long}
  spent: {type: number, default: 1250, description: The year's total}
  currency: {type: text, default: USD, description: As a code of ISO 4217}
  locale: {type: text, default: en, description: How amounts are written}
  towns: {type: list, default: [Oslo, Lima], description: Where they went; may be empty}
  months:
    type: list
    default: [{name: Jan, trips: 2}, {name: May, trips: 5}, {name: Oct, trips: 3}]
    description: The months in which they travelled, each with a name and its trips
  plan: {type: text, default: free, description: Those with gold get one more scene}
stylesheets: [style.css]
scenes:
  - id: hello
    html: |
      <img src="{{avatar}}">
      <p>Your year on the road</p>
      <h1 data-fit dir="auto">{{name}}</h1>
    audio: {src: =voice, start: 0.3s}
    duration: media
    transition: {name: slideLeft, duration: 0.5s, easing: easeInOutCubic}
    steps:
      - {selector: img, duration: 0.6s, from: {scale: 0}, easing: easeOutBack}
      - {selector: [p, h1], duration: 0.5s, from: {y: 30, opacity: 0}, stagger: 0.15s, position: -=0.3s}

  - id: money
    html: |
      <p>You spent</p>
      <h1 data-fit>{{= currToStr(0, locale, currency)}}</h1>
    transition: {name: slideLeft, duration: 0.5s, easing: easeInOutCubic}
    steps:
      - {selector: h1, duration: 1.2s, to: {text: "=currToStr(spent, locale, currency)"}, easing: easeOutCubic}
      - hold: 0.8s

  - id: towns
    if: =towns
    html: |
      <p>You saw {{= length(towns)}} {{= iff(length(towns) == 1, 'town', 'towns')}}</p>
      <ul data-fit>{{#towns}}<li dir="auto">{{.}}</li>{{/towns}}</ul>
    transition: {name: slideLeft, duration: 0.5s, easing: easeInOutCubic}
    steps:
      - {selector: li, duration: 0.4s, from: {y: 30, opacity: 0}, stagger: 0.15s, position: 0.25s}
      - hold: 1s

  - id: trips
    html: |
      <p>You made {{= sum(months.trips)}} trips</p>
      <canvas width="{{= min(1040, 50 + 150 * length(months))}}" height="440"></canvas>
    transition: {name: crossFade, duration: 0.5s}
    steps:
      - selector: canvas
        tasks:
          - handler: chart
            params:
              chartType: bar
              animeSelector: trips
              data: =months.trips
              fillColors: "#ffc15e"
              strokeColors: "#ffc15e"
              barWidth: =min(110, 720 / length(months))
              minValue: 0
              pointHeightStart: 0
              labelsX: {captions: =months.name, fontSize: 28, fontColor: "#bdb6e4", marginBefore: 12}
              labelsY: {tickCount: 2, marginAfter: 16}
              yAxis: {visible: false}
      - {selector: "%trips", duration: 1s, easing: easeOutCubic, props: [{prop: point-height, value: 1}]}
      - hold: 1s

  - id: gold
    if: "=plan == 'gold'"
    html: |
      <p>Thank you for going gold,</p>
      <h1 data-fit dir="auto">{{name}}</h1>
    duration: 1.5s
