import { CustomChart, LineChart } from 'echarts/charts'
import { GraphicComponent, GridComponent } from 'echarts/components'
import { use } from 'echarts/core'
import { CanvasRenderer, SVGRenderer } from 'echarts/renderers'

// Only the parts that figures are made of, which keeps the bundles small.
use([LineChart, CustomChart, GridComponent, GraphicComponent, CanvasRenderer, SVGRenderer])

export { init, type ECharts } from 'echarts/core'
