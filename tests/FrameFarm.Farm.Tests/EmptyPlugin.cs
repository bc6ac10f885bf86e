using FrameFarm.Stories;
using FrameFarm.Stories.Plugins;

namespace FrameFarm.Farm.Tests;

/// <summary>Makes this assembly one that can be loaded as a plugin.</summary>
public sealed class EmptyPlugin : IStoryPlugin
{
    public string Id => "test.empty";

    public void AddTo(Toolkit toolkit) { }
}
