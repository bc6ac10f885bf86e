using System.Text.Json.Nodes;

namespace FrameFarm.Authoring;

/// <summary>
/// A piece of a story: a template, the data that fills it, and a timeline. A scene is set up once, however
/// often it is played or rendered: first <see cref="BeforeSetUpAsync"/>, then <see cref="SetUpAsync"/>, then
/// its children, and last <see cref="AfterSetUpAsync"/>.
/// </summary>
public abstract class Scene
{
    private readonly List<Scene> _children = [];
    private Task? _setUp;

    /// <summary>Names the scene for routes, and for CSS as <c>[data-scene=id]</c>.</summary>
    public string? Id { get; init; }

    /// <summary>
    /// HTML as a Mustache template: <c>{{name}}</c> is text, and <c>{{{name}}}</c> is markup.
    /// </summary>
    protected abstract string Template { get; }

    /// <summary>The path of an HTML page that plays under the template. Its scripts are not run.</summary>
    protected virtual string? Page => null;

    /// <summary>Rules that are added to the whole page.</summary>
    protected virtual string? Css => null;

    /// <summary>
    /// The variables of the template and of expressions: numbers, text, lists, and objects with public
    /// properties.
    /// </summary>
    protected IDictionary<string, object?> Data { get; } = new Dictionary<string, object?>();

    internal bool IsSetUp => _setUp is { IsCompletedSuccessfully: true };

    /// <summary>
    /// Has a scene set up as part of this one, so that <see cref="Timeline.Play"/> can play it.
    /// </summary>
    protected T AddChild<T>(T child)
        where T : Scene
    {
        _children.Add(child);
        return child;
    }

    /// <summary>Runs before anything else of this scene.</summary>
    protected virtual Task BeforeSetUpAsync(CancellationToken cancellation) => Task.CompletedTask;

    /// <summary>The place to fetch <see cref="Data"/> and to add children.</summary>
    protected virtual Task SetUpAsync(CancellationToken cancellation) => Task.CompletedTask;

    /// <summary>Runs when this scene and all its children are set up.</summary>
    protected virtual Task AfterSetUpAsync(CancellationToken cancellation) => Task.CompletedTask;

    /// <summary>Says what happens in the scene, which lasts as long as that does.</summary>
    protected abstract void Animate(Timeline timeline);

    /// <summary>A set-up that failed or was cancelled is tried again.</summary>
    internal Task EnsureSetUpAsync(CancellationToken cancellation)
    {
        if (_setUp is null || _setUp.IsFaulted || _setUp.IsCanceled)
        {
            _setUp = RunSetUpAsync(cancellation);
        }

        return _setUp;
    }

    internal JsonObject Write(DataWriter writer)
    {
        var scene = new JsonObject
        {
            ["id"] = Id,
            ["css"] = Css,
            ["html"] = Template,
            ["vars"] = writer.Variables(Data),
        };
        if (Page is not null)
        {
            scene["page"] = Page;
        }

        var steps = new JsonArray();
        scene["steps"] = steps;
        Animate(new Timeline(steps, scene, writer));
        return scene;
    }

    private async Task RunSetUpAsync(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        await BeforeSetUpAsync(cancellation);
        await SetUpAsync(cancellation);
        await Task.WhenAll(_children.Select(child => child.EnsureSetUpAsync(cancellation)));
        await AfterSetUpAsync(cancellation);
    }
}
