using System.Collections.Concurrent;
using System.Text.Json;
using FrameFarm.Chromium.Browsers;
using FrameFarm.Stories;

namespace FrameFarm.Chromium.Playing;

/// <summary>Listens to a tab's events for what ends the play of its page.</summary>
/// <param name="file">What errors call the page's file.</param>
internal sealed class PageFaults(string file)
{
    private readonly TaskCompletionSource<Exception> _first = new(
        TaskCreationOptions.RunContinuationsAsynchronously
    );

    /// <summary>By the browser's id for each, which grows.</summary>
    private readonly ConcurrentDictionary<int, Diagnostic> _rejections = [];
    private int _documents;

    public Task<Exception> First => _first.Task;

    /// <summary>The first rejected promise that the page has not handled so far. It still may.</summary>
    public StoryException? Rejection =>
        _rejections.OrderBy(each => each.Key).Select(each => new StoryException(each.Value)).FirstOrDefault();

    public void Add(Exception fault) => _first.TrySetResult(fault);

    public void Hear(string method, JsonElement data)
    {
        switch (method)
        {
            case "Runtime.exceptionThrown":
                HearOfError(data.GetProperty("exceptionDetails"));
                break;
            case "Runtime.exceptionRevoked":
                _rejections.TryRemove(data.GetProperty("exceptionId").GetInt32(), out _);
                break;
            case "Page.frameNavigated" when !data.GetProperty("frame").TryGetProperty("parentId", out _):
                HearOfDocument();
                break;
            case "Inspector.targetCrashed":
                Add(new BrowserException("The page has crashed Chromium, or run out of memory."));
                break;
        }
    }

    private void HearOfError(JsonElement details)
    {
        var diagnostic = ScriptErrors.Diagnose(details, file);
        if (details.GetProperty("text").ToString().Contains("(in promise)", StringComparison.Ordinal))
        {
            _rejections[details.GetProperty("exceptionId").GetInt32()] = diagnostic;
        }
        else
        {
            // An error that follows a rejection is most often its consequence.
            Add(Rejection ?? new StoryException(diagnostic));
        }
    }

    private void HearOfDocument()
    {
        if (++_documents > 1)
        {
            var message =
                "The page loads another in its place. Name that page, or make both scenes of a story.";
            Add(new StoryException(new Diagnostic(file, message)));
        }
    }
}
