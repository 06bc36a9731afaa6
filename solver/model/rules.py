"""The labour rules and cost weights, each declared once. docs/rules.md says what each means."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from solver.model.kinds import (
    MOST_PARTS,
    MOST_PIECES,
    MOST_TYPES,
    Choice,
    Count,
    CountByDepot,
    Depots,
    Flag,
    Minutes,
    Places,
    Rows,
    Table,
)
from solver.model.operating import Budget, DutyType, Meal, Pay, type_problems
from solver.model.problems import refuse
from solver.model.rule_tables import ContinuousDriving, Costs, RequiredBreak
from solver.model.settings import Group, Setting, catalogue, setting, validate
from solver.model.text import Text

__all__ = ["DEFAULT_DEPOT", "GROUPS", "MOST_PARTS", "SETTINGS", "Rules"]

DEFAULT_DEPOT = "Depot"

_DUTY = Group(Text("Depot and span", "車庫と拘束時間"), core=True)
_TOTAL_BREAK = Group(Text("Breaks in a long duty", "長い仕業の休憩"), core=True)
_WINDOW = Group(Text("Breaks through the day", "一定時間ごとの休憩"), core=True)
_LENGTH = Group(Text("Work and driving", "労働時間・運転時間"))
_AT_DEPOT = Group(Text("Sign-on and splits", "点呼・中休"))
_BETWEEN = Group(Text("Between trips", "便と便の間"))
RELIEFS = Group(Text("Reliefs and pieces (run cutting)", "途中交代"))
_HUMANE = Group(Text("Meals, idle time and averages", "食事休憩・待ち時間・平均"))
_TYPES = Group(Text("Duty types", "仕業種別"))
_FLEET = Group(Text("Buses and budget", "車両数と予算"))
_PAY = Group(Text("Pay", "賃金"))
_COSTS = Group(Text("Goal and costs", "目標とコスト"))
GROUPS = (_DUTY, _TOTAL_BREAK, _WINDOW, _LENGTH, _AT_DEPOT, _BETWEEN, RELIEFS, _HUMANE, _TYPES, _FLEET, _PAY, _COSTS)
"""In the order of the form."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Rules:
    """Times are whole minutes. The defaults are the core rules; every other rule is off."""

    depot: str | tuple[str, ...] = setting(
        Depots(),
        Text("Depot", "車庫"),
        Text(
            "A duty starts and ends here. With several, it ends at the one where it began.",
            "仕業はここで始まり、ここで終わります。複数ある場合は、出庫した車庫に戻ります。",
        ),
        _DUTY,
        default=DEFAULT_DEPOT,
        core=True,
    )
    max_span: int = setting(
        Minutes(1),
        Text("Longest span", "拘束時間の上限"),
        Text("From the start of a duty at the depot to its end there.", "車庫での始業から終業までの時間です。"),
        _DUTY,
        default=590,
        looser="higher",
        core=True,
        in_presets=True,
    )
    min_break: int = setting(
        Minutes(),
        Text("Shortest break", "休憩とみなす最短時間"),
        Text("A shorter pause is a wait, and counts as work.", "これより短い空き時間は待機で、労働に数えます。"),
        _WINDOW,
        default=10,
        looser="lower",
        core=True,
        in_presets=True,
    )
    break_window: int = setting(
        Minutes(1),
        Text("Break window", "休憩を数える区間"),
        Text(
            "Any stretch this long must hold the break. It slides, and does not reset after a break.",
            "この長さのどの区間にも休憩が必要です。区間は連続的に動かして判定し、休憩後もリセットしません。",
        ),
        _WINDOW,
        default=270,
        looser="higher",
        needs="break_in_window",
        core=True,
        in_presets=True,
    )
    break_in_window: int = setting(
        Minutes(),
        Text("Break in every window", "区間内に必要な休憩"),
        Text(
            "Time off duty counts as break here. Empty or 0 turns the window off.",
            "勤務時間外も休憩に数えます。空欄または0で、この規則を使いません。",
        ),
        _WINDOW,
        default=30,
        off=0,
        looser="lower",
        below="break_window",
        core=True,
        in_presets=True,
        counts_break=True,
    )
    required_breaks: tuple[RequiredBreak, ...] = setting(
        Rows(RequiredBreak, Text("{minutes} if over {over}", "{over}超で{minutes}")),
        Text("Total break", "休憩時間の合計"),
        Text("The break that a duty needs in all, by its length.", "仕業の長さに応じて必要な休憩の合計です。"),
        _TOTAL_BREAK,
        default=(RequiredBreak(360, 45), RequiredBreak(480, 60)),
        off=(),
        usual=RequiredBreak(600, 75),
        core=True,
        in_presets=True,
        counts_break=True,
    )
    allow_rides: bool = setting(
        Flag(),
        Text("Rides", "便乗"),
        Text("A driver may go along on a trip that another drives.", "他の仕業が運転する便に乗って移動できます。"),
        _BETWEEN,
        default=True,
        core=True,
    )
    sign_on: int = setting(
        Minutes(),
        Text("Sign-on", "始業点呼"),
        Text("Work at the depot before the pull-out.", "出庫前に車庫で行う作業の時間です。"),
        _AT_DEPOT,
        off=0,
        looser="lower",
        usual=15,
    )
    sign_off: int = setting(
        Minutes(),
        Text("Sign-off", "終業点呼"),
        Text("Work at the depot after the pull-in.", "入庫後に車庫で行う作業の時間です。"),
        _AT_DEPOT,
        off=0,
        looser="lower",
        usual=15,
    )
    min_turnaround: int = setting(
        Minutes(),
        Text("Least turnaround", "最小折返し時間"),
        Text("Idle time between two trips, besides any deadhead.", "便と便の間に、回送とは別に必要な時間です。"),
        _BETWEEN,
        off=0,
        looser="lower",
        usual=6,
    )
    min_span: int = setting(
        Minutes(),
        Text("Shortest span", "拘束時間の下限"),
        Text("No duty may be shorter.", "これより短い仕業は作りません。"),
        _LENGTH,
        off=0,
        looser="lower",
        usual=240,
        at_most="max_span",
        in_presets=True,
        seen_by="no bounds",
    )
    max_work: int | None = setting(
        Minutes(1),
        Text("Most work", "労働時間の上限"),
        Text("Work is the span less its breaks.", "労働時間は拘束時間から休憩を除いた時間です。"),
        _LENGTH,
        off=None,
        looser="higher",
        usual=480,
        in_presets=True,
        counts_break=True,
    )
    max_driving: int | None = setting(
        Minutes(1),
        Text("Most driving", "運転時間の上限"),
        Text("Driving is trips and deadheads.", "運転時間は実車と回送の合計です。"),
        _LENGTH,
        off=None,
        looser="higher",
        usual=480,
        in_presets=True,
        seen_by="no bounds",
    )
    required_breaks_basis: Literal["span", "work"] = setting(
        Choice({"span": Text("span", "拘束時間"), "work": Text("work", "労働時間")}),
        Text("A duty's length is its", "仕業の長さの基準"),
        Text(
            "This is what decides the total break that it needs.", "必要な休憩の合計を、どちらの時間で判定するかです。"
        ),
        _TOTAL_BREAK,
        default="span",
        needs="required_breaks",
        in_presets=True,
    )
    continuous_driving: ContinuousDriving | None = setting(
        Table(ContinuousDriving),
        Text("Continuous driving", "連続運転時間"),
        Text("Limits the driving between breaks.", "休憩と休憩の間の運転時間を制限します。"),
        _LENGTH,
        off=None,
        usual=ContinuousDriving(240, break_total=30, shortest_part=10),
        in_presets=True,
        seen_by="no bounds",
    )
    break_places: tuple[str, ...] | None = setting(
        Places(),
        Text("Places for breaks", "休憩できる地点"),
        Text(
            "Idle time elsewhere is a wait. With none chosen, a break can be anywhere.",
            "ほかの地点での空き時間は待機です。指定しなければ、どこでも休憩できます。",
        ),
        _BETWEEN,
        off=None,
        seen_by="no bounds",
    )
    split_gap: int | None = setting(
        Minutes(1),
        Text("Gap that makes a split", "中休とする空き時間"),
        Text(
            "A gap this long is spent off duty at the depot, unpaid.",
            "この長さ以上の空きは車庫に戻り、無給の中休とします。",
        ),
        _AT_DEPOT,
        off=None,
        looser="higher",
        usual=180,
    )
    max_split_duties: int | None = setting(
        Count(),
        Text("Most split duties", "中休仕業数の上限"),
        Text("How many duties may have a split.", "中休のある仕業の数の上限です。"),
        _AT_DEPOT,
        off=None,
        looser="higher",
        usual=20,
        needs="split_gap",
    )
    changeover: int = setting(
        Minutes(),
        Text("Time to change buses", "乗り継ぎ時間"),
        Text(
            "It applies if the timetable has a block_id column, and in run cutting between any two pieces.",
            "時刻表に block_id（車両）の列がある場合と、途中交代での乗務と乗務の間に使います。",
        ),
        _BETWEEN,
        off=0,
        looser="lower",
        usual=6,
        seen_by="no bounds",
    )
    relief_places: tuple[str, ...] = setting(
        Places(),
        Text("Relief places", "交代地点"),
        Text(
            "Drivers can change when a bus arrives at, leaves or passes one of these, and at a block's two ends.",
            "これらの地点での発着・通過のときと、運用の最初と最後に、運転士が交代できます。",
        ),
        RELIEFS,
        off=(),
    )
    max_pieces: int | None = setting(
        Count(1, MOST_PIECES),
        Text("Most pieces in a duty", "1仕業の乗務回数の上限"),
        Text(
            "A piece is the time on one bus, from taking it over to leaving it.",
            "車両に乗ってから降りるまでを、1回の乗務と数えます。",
        ),
        RELIEFS,
        off=None,
        looser="higher",
        usual=3,
    )
    min_piece: int = setting(
        Minutes(),
        Text("Shortest piece", "1回の乗務時間の下限"),
        Text("No driver takes a bus over for less.", "これより短い乗務は作りません。"),
        RELIEFS,
        off=0,
        looser="lower",
        usual=60,
        at_most="max_piece",
    )
    max_piece: int | None = setting(
        Minutes(1),
        Text("Longest piece", "1回の乗務時間の上限"),
        Text("With the bus's layovers, which are work.", "折返しの待機を含みます。待機は労働に数えます。"),
        RELIEFS,
        off=None,
        looser="higher",
        usual=300,
    )
    max_idle: int | None = setting(
        Minutes(),
        Text("Longest idle time away from a depot", "車庫以外での空き時間の上限"),
        Text("No break or wait on the road is longer.", "車庫以外での休憩と待機は、1回あたりこの長さまでです。"),
        _HUMANE,
        off=None,
        looser="higher",
        usual=90,
        seen_by="bounds by paid time",
    )
    max_mean_span: int | None = setting(
        Minutes(1),
        Text("Most mean span", "平均拘束時間の上限"),
        Text("Over the roster's duties.", "仕業表の全仕業の平均です。"),
        _HUMANE,
        off=None,
        looser="higher",
        usual=540,
    )
    max_mean_work: int | None = setting(
        Minutes(1),
        Text("Most mean work", "平均労働時間の上限"),
        Text("Over the roster's duties.", "仕業表の全仕業の平均です。"),
        _HUMANE,
        off=None,
        looser="higher",
        usual=450,
    )
    meal: Meal | None = setting(
        Table(Meal),
        Text("Meal break", "食事休憩"),
        Text("A long duty holds one unbroken break.", "長い仕業には、途切れのない休憩を1回入れます。"),
        _HUMANE,
        off=None,
        usual=Meal(360, 30),
        seen_by="bounds by paid time",
        counts_break=True,
    )
    duty_types: tuple[DutyType, ...] = setting(
        Rows(DutyType, most=MOST_TYPES),
        Text("Duty types", "仕業種別"),
        Text(
            "If any are listed, each duty is of one type that it fits.",
            "種別を登録すると、どの仕業もいずれかの種別の条件に合うように作ります。",
        ),
        _TYPES,
        off=(),
        usual=DutyType(name="Early"),
    )
    max_buses: int | tuple[tuple[str, int], ...] | None = setting(
        CountByDepot(1),
        Text("Most buses", "車両数の上限"),
        Text(
            "The most that are out at once. A duty holds a bus from each pull-out to the next pull-in.",
            "同時に出庫している車両の数です。仕業は出庫から入庫まで1両を使います。",
        ),
        _FLEET,
        off=None,
        looser="higher",
        usual=100,
    )
    budget: Budget = setting(
        Table(Budget),
        Text("Budget", "予算"),
        Text("Limits on the roster's totals.", "仕業表全体の合計に対する上限です。"),
        _FLEET,
        default=Budget(),
    )
    pay: Pay = setting(
        Table(Pay),
        Text("Pay", "賃金"),
        Text(
            "Work and paid breaks, with any premiums, and at least the guarantee. Splits are unpaid.",
            "労働時間と有給の休憩に割増と手当を加え、保障時間を下回らないように支払います。中休は無給です。",
        ),
        _PAY,
        default=Pay(),
    )
    objective: Literal["duties", "cost"] = setting(
        Choice(
            {"duties": Text("the fewest duties", "仕業数を最少に"), "cost": Text("the least cost", "コストを最小に")}
        ),
        Text("Goal", "目標"),
        Text(
            "The fewest duties, and of those rosters the cheapest; or the least cost, with however many duties.",
            "仕業数を最少にした上でコストを下げるか、仕業数にかかわらずコストを最小にするかを選びます。",
        ),
        _COSTS,
        default="duties",
    )
    costs: Costs = setting(
        Table(Costs),
        Text("Costs", "コスト"),
        Text("A cost is in weighted minutes.", "コストの単位は、重みを掛けた分（換算分）です。"),
        _COSTS,
        default=Costs(),
    )

    def __post_init__(self) -> None:
        validate(self)
        refuse(type_problems(self.duty_types, self.split_gap is not None))
        if isinstance(self.depot, tuple) and len(self.depot) == 1:
            object.__setattr__(self, "depot", self.depot[0])

    @property
    def depots(self) -> tuple[str, ...]:
        return self.depot if isinstance(self.depot, tuple) else (self.depot,)

    @property
    def bus_caps(self) -> tuple[tuple[str | None, int], ...]:
        """Each cap on buses with its depot, which is None for all together."""
        return ((None, self.max_buses),) if isinstance(self.max_buses, int) else self.max_buses or ()


SETTINGS: Mapping[str, Setting] = dict(catalogue(Rules))
"""Every setting, by its name in the rules file."""
