using System.Reflection;
using System.Reflection.Emit;
using Example.Gauges;
using FrameFarm.Stories.Plugins;

namespace FrameFarm.Stories.Tests;

public sealed class PluginTests
{
    private static readonly string Story = Repository.PathOf("examples", "gauge-plugin");
    private static readonly string Assembly = typeof(GaugePlugin).Assembly.Location;
    private static readonly PluginList Allowed = PluginList.Load([Assembly]);

    [Fact]
    public void A_plugin_adds_an_easing_a_function_a_task_and_an_animator()
    {
        var story = StoryLoader.Load(Story, new StoryOptions { Plugins = Allowed });
        using var renderer = new FrameRenderer(story.Bundle, plugins: Allowed);
        uint TopOfRing(int frame) =>
            BitConverter.ToUInt32(renderer.Render(frame).Pixels.Span[(((73 * renderer.Width) + 240) * 4)..]);

        Assert.Empty(story.Warnings);
        Assert.Equal("85%", renderer.Inspect(59).Values["#story > :nth-child(1) > :nth-child(2)"]["text"]);
        Assert.Equal(0xFFFFC15E, TopOfRing(59));
        Assert.NotEqual(0xFFFFC15E, TopOfRing(10));
    }

    [Fact]
    public void Neither_a_loader_nor_a_renderer_runs_a_plugin_that_it_was_not_given()
    {
        var bundle = StoryLoader.Load(Story, new StoryOptions { Plugins = Allowed }).Bundle;

        Assert.Contains("--plugin", Assert.Throws<StoryException>(() => StoryLoader.Load(Story)).Message);
        Assert.Contains("--plugin", Assert.Throws<StoryException>(() => new FrameRenderer(bundle)).Message);
    }

    [Fact]
    public void A_renderer_refuses_another_build_of_the_plugin()
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder.PathOf("other.dll"), [.. File.ReadAllBytes(Assembly), 0]);
        var bundle = StoryLoader
            .Load(Story, new StoryOptions { Plugins = PluginList.Load([folder.PathOf("other.dll")]) })
            .Bundle;

        Assert.Contains(
            "another build",
            Assert.Throws<StoryException>(() => new FrameRenderer(bundle, plugins: Allowed)).Message
        );
    }

    [Fact]
    public void Another_build_of_a_library_beside_a_plugin_makes_another_build_of_the_plugin()
    {
        using var folder = new TempFolder();
        var (library, helper) = NewType("Helper");
        helper.CreateType();
        library.Save(folder.PathOf("Helper.dll"));
        var (assembly, plugin) = NewType("Plugin");
        plugin.AddInterfaceImplementation(typeof(IStoryPlugin));
        plugin.DefineField("helper", helper, FieldAttributes.Public);
        var id = NewMethod("get_Id", typeof(string));
        id.Emit(OpCodes.Ldstr, "made");
        id.Emit(OpCodes.Ret);
        NewMethod(nameof(IStoryPlugin.AddTo), typeof(void), typeof(Toolkit)).Emit(OpCodes.Ret);
        plugin.CreateType();
        assembly.Save(folder.PathOf("Plugin.dll"));

        var before = Hash();
        File.Copy(typeof(Toolkit).Assembly.Location, folder.PathOf("FrameFarm.Stories.dll"));
        Assert.Equal(before, Hash());
        File.AppendAllBytes(folder.PathOf("Helper.dll"), [0]);
        Assert.NotEqual(before, Hash());

        string? Hash() => PluginList.Load([folder.PathOf("Plugin.dll")]).HashOf("made");

        ILGenerator NewMethod(string name, Type result, params Type[] parameters) =>
            plugin
                .DefineMethod(name, MethodAttributes.Public | MethodAttributes.Virtual, result, parameters)
                .GetILGenerator();

        static (PersistedAssemblyBuilder, TypeBuilder) NewType(string name)
        {
            var builder = new PersistedAssemblyBuilder(new AssemblyName(name), typeof(object).Assembly);
            return (builder, builder.DefineDynamicModule(name).DefineType(name, TypeAttributes.Public));
        }
    }

    [Fact]
    public void A_file_that_is_no_plugin_is_named()
    {
        using var folder = new TempFolder();
        foreach (
            var path in new[]
            {
                folder.PathOf("gone.dll"),
                folder.Write("text.dll", "text"),
                typeof(Toolkit).Assembly.Location,
            }
        )
        {
            Assert.Equal(path, Assert.Throws<StoryException>(() => PluginList.Load([path])).Diagnostic.File);
        }
    }
}
