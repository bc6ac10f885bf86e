using FrameFarm.Compiling.Data;
using FrameFarm.Html.Documents;

namespace FrameFarm.Native.Steps;

/// <summary>The box round a scene or the stage has no tag, so it counts as written where its fields are.</summary>
internal sealed class SceneOrigin(Datum scene) : ElementOrigin
{
    public override FilePlace Start => scene.Place;

    public override string PlaceInSheet(int line, int fromEnd) => Start.Name(FilePlace.Sheet);
}
