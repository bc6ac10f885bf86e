namespace FrameFarm.Media.Video;

/// <summary>
/// The three-letter codes by which video files name languages. .NET knows them only where ICU is loaded, and
/// an output may not depend on that.
/// </summary>
internal static class LanguageCodes
{
    public const string Unknown = "und";

    /// <summary>
    /// Each language's code in ISO 639-1, in ISO 639-2/T, and in ISO 639-2/B where that differs.
    /// </summary>
    private const string Table = """
        aa/aar ab/abk ae/ave af/afr ak/aka am/amh an/arg ar/ara as/asm av/ava ay/aym az/aze ba/bak be/bel
        bg/bul bh/bih bi/bis bm/bam bn/ben bo/bod/tib br/bre bs/bos ca/cat ce/che ch/cha co/cos cr/cre
        cs/ces/cze cu/chu cv/chv cy/cym/wel da/dan de/deu/ger dv/div dz/dzo ee/ewe el/ell/gre en/eng eo/epo
        es/spa et/est eu/eus/baq fa/fas/per ff/ful fi/fin fj/fij fo/fao fr/fra/fre fy/fry ga/gle gd/gla
        gl/glg gn/grn gu/guj gv/glv ha/hau he/heb hi/hin ho/hmo hr/hrv ht/hat hu/hun hy/hye/arm hz/her
        ia/ina id/ind ie/ile ig/ibo ii/iii ik/ipk io/ido is/isl/ice it/ita iu/iku ja/jpn jv/jav ka/kat/geo
        kg/kon ki/kik kj/kua kk/kaz kl/kal km/khm kn/kan ko/kor kr/kau ks/kas ku/kur kv/kom kw/cor ky/kir
        la/lat lb/ltz lg/lug li/lim ln/lin lo/lao lt/lit lu/lub lv/lav mg/mlg mh/mah mi/mri/mao mk/mkd/mac
        ml/mal mn/mon mr/mar ms/msa/may mt/mlt my/mya/bur na/nau nb/nob nd/nde ne/nep ng/ndo nl/nld/dut
        nn/nno no/nor nr/nbl nv/nav ny/nya oc/oci oj/oji om/orm or/ori os/oss pa/pan pi/pli pl/pol ps/pus
        pt/por qu/que rm/roh rn/run ro/ron/rum ru/rus rw/kin sa/san sc/srd sd/snd se/sme sg/sag si/sin
        sk/slk/slo sl/slv sm/smo sn/sna so/som sq/sqi/alb sr/srp ss/ssw st/sot su/sun sv/swe sw/swa ta/tam
        te/tel tg/tgk th/tha ti/tir tk/tuk tl/tgl tn/tsn to/ton tr/tur ts/tso tt/tat tw/twi ty/tah ug/uig
        uk/ukr ur/urd uz/uzb ve/ven vi/vie vo/vol wa/wln wo/wol xh/xho yi/yid yo/yor za/zha zh/zho/chi
        zu/zul
        """;

    private static readonly string[][] Rows =
    [
        .. Table.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(row => row.Split('/')),
    ];

    /// <summary>
    /// The code in ISO 639-2/T for a tag such as <c>pt-BR</c>, or null if it is no such tag.
    /// </summary>
    public static string? Find(string tag)
    {
        // YouTube and Whisper still write some codes that were replaced long ago.
        var language = tag.Trim().Split('-', '_')[0].ToLowerInvariant() switch
        {
            "iw" => "he",
            "in" => "id",
            "ji" => "yi",
            "jw" => "jv",
            var written => written,
        };
        var isThreeLetters = language.Length == 3 && language.All(char.IsAsciiLetterLower);
        return RowOf(language)?[1] ?? (isThreeLetters ? language : null);
    }

    /// <summary>What ffmpeg must be told, for a container to name a language rightly.</summary>
    public static string For(ContainerFormat container, string tag)
    {
        var code = Find(tag) ?? Unknown;
        var bibliographic = RowOf(code)?[^1] ?? code;
        return (container, code) switch
        {
            (ContainerFormat.Mp4, _) => code,
            (ContainerFormat.WebM, _) => bibliographic,

            // QuickTime has numbers for languages, which ffmpeg finds by names of its own.
            (_, "fra" or "ron" or "ces" or "slk") => code,
            (_, "swe") => "sve",
            (_, "gle") => "iri",
            (_, "nob" or "nno") => "nor",
            (_, "hrv" or "fao" or "srp" or "pan") => $"{RowOf(code)![0]} ",
            _ => bibliographic,
        };
    }

    private static string[]? RowOf(string code) => Array.Find(Rows, row => row.Contains(code));
}
