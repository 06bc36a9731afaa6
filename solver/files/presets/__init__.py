"""Ready-made rules. Each is a commented rules file in this folder."""

from collections.abc import Mapping
from functools import lru_cache

from solver.files.presets.preset import Preset
from solver.model import Rules, Text

__all__ = ["DISCLAIMER", "PRESETS", "Preset", "preset_in_use", "sign_on_warning", "switched"]

DISCLAIMER = Text(
    "A preset covers one day's duty only, and is not legal advice.",
    "プリセットは1日の仕業に関する規則だけを扱います。法的助言ではありません。",
)
_PAPER = Preset(
    "paper",
    Text("Basic span and break rules (default)", "拘束時間と休憩の基本規則（標準）"),
    Text(
        "Span 590 min; 30 min of break in every 270; 45 and 60 min of break over 6 and 8 hours of span.",
        "拘束590分。どの270分にも休憩30分。拘束6時間超で45分、8時間超で60分の休憩。",
    ),
    Text(
        "One operator's rules, not a law: no sign-on time, no limit on driving, no limits across days.",
        "一事業者の規則で、法令ではありません。点呼時間、運転時間の上限、複数日にわたる制限は含みません。",
    ),
    Text(
        'Y. Sawai, "A column generation approach to the bus crew scheduling problem", Nagoya University',
        "Y. Sawai「バス乗務員スケジューリング問題に対する列生成アプローチ」名古屋大学",
    ),
)
_LAYOVERS = Text(
    "Every layover of 10 minutes counts as a break, wherever it is. If you name places for breaks, a stop elsewhere "
    "no longer interrupts continuous driving, which is stricter than the notice.",
    "10分以上の折返し時間は、場所を問わずすべて休憩に数えます。休憩できる地点を指定すると、"
    "それ以外の地点での停車は連続運転の中断にも数えないため、告示より厳しくなります。",
)
_JAPAN = Preset(
    "japan",
    Text("Japan (改善基準告示, from April 2024)", "日本（改善基準告示、2024年4月から）"),
    Text(
        "Span 780 min; driving 540; 240 of continuous driving, reset by 30 in parts of 10 or more; "
        "45 and 60 min of break over 6 and 8 hours of work.",
        "拘束780分。運転540分。連続運転240分（1回10分以上、合計30分の中断）。労働6時間超で45分、8時間超で60分の休憩。",
    ),
    Text(
        "Weekly, monthly and yearly totals, rest between days, the two-day average of driving, "
        "the span's extension to 15 hours, and overtime agreements.",
        "週・月・年の上限、休息期間、運転時間の2日平均、拘束時間の15時間までの延長、36協定。",
    ),
    Text(
        "Ministry of Health, Labour and Welfare, 自動車運転者の労働時間等の改善のための基準; "
        "Labour Standards Act, Article 34",
        "厚生労働省「自動車運転者の労働時間等の改善のための基準」、労働基準法第34条",
    ),
    "law",
    _LAYOVERS,
)
_EU = Preset(
    "eu",
    Text("EU (Regulation 561/2006)", "EU（規則561/2006）"),
    Text(
        "Driving 540 min; 270 of continuous driving, reset by 45 or by 15 then 30. "
        "The regulation sets no span: 780 is what 11 hours of daily rest leave.",
        "運転540分。連続運転270分（45分、または15分の後に30分の休憩）。"
        "拘束時間の定めはないため、24時間から休息11時間を引いた780分としています。",
    ),
    Text(
        "Weekly and fortnightly limits, 10-hour days, reduced rest, and working-time law. "
        "Regular services on routes of up to 50 km fall under national rules.",
        "週・2週の上限、運転10時間への延長、休息の短縮、労働時間法制。路線長50km以下の定期運行には各国の規則が適用されます。",
    ),
    Text("Regulation (EC) No 561/2006, Articles 6 to 8", "EU規則(EC) No 561/2006 第6条〜第8条"),
    "law",
)
_GB = Preset(
    "gb",
    Text("Great Britain (domestic rules)", "英国（GB国内規則）"),
    Text(
        "Span 960 min; driving 600; 330 of continuous driving, reset by a break of 30.",
        "拘束960分。運転600分。連続運転330分（30分の休憩）。",
    ),
    Text(
        "The alternative of 45 min of breaks within 8.5 hours, daily and fortnightly rest, and working-time law. "
        "Waiting with the engine running is not counted as driving.",
        "8時間30分以内に合計45分休憩する代替規定、日・2週ごとの休息、労働時間法制。アイドリング中の待機は運転に数えません。",
    ),
    Text(
        "GOV.UK, Drivers' hours and tachographs: buses and coaches, section 2 (Transport Act 1968)",
        "英国政府 GOV.UK「Drivers' hours and tachographs: buses and coaches」第2章（1968年運輸法）",
    ),
    "law",
)
_JAPAN_OPERATOR = Preset(
    "japan-operator",
    Text("Japanese operator (a starting point)", "日本のバス事業者（ひな形）"),
    Text(
        "The limits of 改善基準告示. Our own choices: sign-on and sign-off, a turnaround, a meal of 40 min, "
        "splits at the depot, 8 hours of guaranteed pay with breaks, and the least cost with few route changes.",
        "改善基準告示の上限に、Shigyo 独自の値を加えています。点呼、折返し時間、食事休憩40分、車庫での中休、"
        "休憩込みで保障8時間。系統の変更を抑えつつコストを最小にします。",
    ),
    Text(
        "Weekly, monthly and yearly totals, rest between days, the night premium, and overtime agreements.",
        "週・月・年の上限、休息期間、深夜割増、36協定。",
    ),
    Text(
        "The limits are those of the Japan preset, and overtime is that of the Labour Standards Act, Article 37. "
        "The rest is our own choice, of no operator's agreement.",
        "上限は「日本」のプリセットと同じで、時間外割増は労働基準法第37条によります。"
        "その他は Shigyo 独自の値で、実在の労働協約のものではありません。",
    ),
    "operator",
    _LAYOVERS,
)
_NORTH_AMERICA = Preset(
    "north-america",
    Text("North American operator (a starting point)", "北米のバス事業者（ひな形）"),
    Text(
        "Our own choices: a spread of 13 hours, report time, layovers, a paid meal of 30 min, splits at the garage, "
        "8 hours of guaranteed pay, time and a half, and the least cost.",
        "すべて Shigyo 独自の値です。拘束13時間、点呼、折返し時間、有給の食事休憩30分、車庫での中休、"
        "保障8時間、時間外50%割増。コストを最小にします。",
    ),
    Text(
        "Hours-of-service and meal laws, weekly overtime, rest between days, and quotas of split and part-time runs.",
        "運転時間・食事休憩に関する法令、週単位の時間外、休息期間、中休・短時間勤務の割合の制限。",
    ),
    Text(
        "None: every value is our own choice, in the common form of a labour agreement.",
        "なし。労働協約の一般的な形にならって Shigyo が選んだ値です。",
    ),
    "operator",
)
PRESETS: Mapping[str, Preset] = {
    preset.key: preset for preset in (_PAPER, _JAPAN_OPERATOR, _NORTH_AMERICA, _JAPAN, _EU, _GB)
}


@lru_cache(maxsize=8)
def preset_in_use(rules: Rules) -> Preset | None:
    """The one that would change nothing. An operator's comes before the law that it includes."""
    fitting = (preset for preset in PRESETS.values() if preset.rules(rules) == rules)
    return max(fitting, key=lambda preset: preset.kind == "operator", default=None)


def switched(rules: Rules, preset: Preset) -> Rules:
    """The rules with another preset. What an unchanged preset brought along is not the planner's own, and goes."""
    if (before := preset_in_use(rules)) and before.kind == "operator":
        splits = rules.max_split_duties is not None or any(kind.split for kind in rules.duty_types)
        rules = before.part_of(Rules(split_gap=rules.split_gap if splits else None), rules)
    return preset.rules(rules)


def sign_on_warning(rules: Rules) -> Text | None:
    """A law's limits count time at the depot, so without any they pass duties that the law does not."""
    if rules.sign_on or not (preset := preset_in_use(rules)) or preset.kind != "law":
        return None
    return Text(
        "No sign-on time is set. The law counts it, so a duty near the limit here would pass it in practice. "
        "Set your sign-on and sign-off times.",
        "点呼の時間が設定されていません。点呼も拘束時間に含まれるため、上限に近い仕業は実際には上限を超えます。"
        "始業点呼と終業点呼の時間を設定してください。",
    )
