using System.Runtime.CompilerServices;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;

// Programs and plugins built against 0.1.0 look for these types here.
[assembly: TypeForwardedTo(typeof(Bundle))]
[assembly: TypeForwardedTo(typeof(BundleArchive))]
[assembly: TypeForwardedTo(typeof(Diagnostic))]
[assembly: TypeForwardedTo(typeof(StoryException))]
[assembly: TypeForwardedTo(typeof(StoryFacts))]
