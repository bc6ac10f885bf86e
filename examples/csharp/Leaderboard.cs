using FrameFarm.Authoring;

namespace Example.Leaderboard;

public static class Leaderboard
{
    private const string Css = """
        #story { color: white; font: bold 40px "Liberation Sans", sans-serif }
        .page { box-sizing: border-box; height: 100%; padding: 70px 120px; background: #14122e }
        .title { display: grid; place-content: center;
                 background: linear-gradient(135deg, #f2708a, #7a4fe0); font-size: 110px }
        h1 { margin: 0 0 44px; font-size: 60px }
        .row { display: flex; gap: 24px; align-items: center; height: 108px }
        .row span { width: 190px }
        .bar { height: 64px; border-radius: 12px }
        """;

    public static Story Story() =>
        new Story(1280, 720) { Css = Css }
            .Add(new Title(), new Iris())
            .Add(new Standings());

    private sealed class Title : Scene
    {
        protected override string Template => "<div class='page title'><div>Harvest race</div></div>";

        protected override void Animate(Timeline timeline) =>
            timeline.From(".title div", 0.9, new { scale = 0.6, opacity = 0 }).Ease("easeOutBack").Hold(0.9);
    }

    private sealed class Iris : Transition
    {
        protected override void Animate(Timeline timeline) =>
            timeline
                .FromTo(In, 0.7, new { clipPath = "circle(0%)" }, new { clipPath = "circle(72%)" })
                .Ease(t => t * t);
    }

    private sealed class Standings : Scene
    {
        private readonly List<Row> _rows = [];

        protected override string Template =>
            "<div class=page><h1>Crates picked</h1>{{#slots}}<div id=slot{{.}}></div>{{/slots}}</div>";

        /// <summary>A real program would await its database here.</summary>
        protected override Task SetUpAsync(CancellationToken cancellation)
        {
            Row[] rows =
            [
                new("North", 182, "#ffc15e"),
                new("River", 151, "#ff9668"),
                new("Hill", 117, "#f2708a"),
                new("Mill", 74, "#b487f5"),
            ];
            _rows.AddRange(rows.Select(AddChild));
            Data["slots"] = Enumerable.Range(0, rows.Length);
            return Task.CompletedTask;
        }

        protected override void Animate(Timeline timeline)
        {
            timeline.Hold(0.3).Label("rows");
            foreach (var (index, row) in _rows.Index())
            {
                timeline.Play(row, renderTo: $"#slot{index}").At($"rows+={index * 200}ms");
            }

            timeline.Hold(2);
        }
    }

    private sealed class Row(string team, int crates, string color) : Scene
    {
        protected override string Template =>
            "<div class=row><span>{{team}}</span><div class=bar style='background: {{color}}'></div><b>0</b></div>";

        protected override Task SetUpAsync(CancellationToken cancellation)
        {
            Data["team"] = team;
            Data["color"] = color;
            return Task.CompletedTask;
        }

        protected override void Animate(Timeline timeline) =>
            timeline.Together(together =>
                together
                    .From(".row", 0.4, new { x = -40, opacity = 0 })
                    .To(".bar", 1.4, new { width = crates * 4 })
                    .Ease("easeOutQuart")
                    .To("b", 1.4, new { text = crates })
                    .Ease("easeOutQuart")
            );
    }
}
