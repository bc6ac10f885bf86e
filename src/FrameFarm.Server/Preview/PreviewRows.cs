using System.Text.Json;
using FrameFarm.Compiling.Inputs;
using FrameFarm.Limits;
using FrameFarm.Stories;
using FrameFarm.Stories.Batches;

namespace FrameFarm.Server.Preview;

/// <summary>The table under preview. It may be long, so it is read again only when that could change it.</summary>
internal sealed class PreviewRows(string table, string story, LimitSet limits)
{
    private (WatchedFiles File, string Asked, IReadOnlyList<Row> Rows)? _known;

    /// <exception cref="StoryException">The file as a whole cannot be read.</exception>
    public IReadOnlyList<Row> Read(IReadOnlyList<StoryInput> inputs)
    {
        var wanted = StoryLoader.VariablesOf(story, limits).ToList();
        var asked = JsonSerializer.Serialize(new { wanted, inputs });
        if (_known is not { File.HaveChanged: false } known || known.Asked != asked)
        {
            var file = new WatchedFiles();
            file.Add(table);
            _known = (file, asked, RowFile.Read(table, limits, wanted, note: null, inputs));
        }

        return _known.Value.Rows;
    }
}
